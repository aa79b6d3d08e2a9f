package io.faultline.ingest.stream;

/** Arithmetic on smpCnt, which goes back to 0 each second or runs free to 65535. */
final class SmpCnt {
  private SmpCnt() {}

  /** The step of least size that a difference of counts can mean. */
  static int step(int difference, int rateHz) {
    int bySecond = shortest(difference, rateHz);
    int free = (short) difference;
    return Math.abs(free) < Math.abs(bySecond) ? free : bySecond;
  }

  static int shortest(int difference, int modulus) {
    int step = Math.floorMod(difference, modulus);
    return step > modulus / 2 ? step - modulus : step;
  }
}
