package io.faultline.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordClaimTest {
  private static List<String> patterns(String one) {
    return one.isEmpty() ? List.of() : List.of(one);
  }

  @ParameterizedTest
  @CsvSource({
    "north  sub, '', '', true", "North, '', '', false", "'', FDR ?, '', true",
        "North*, FDR 2, '', false",
    "'', '', bay3, true", "'', '', bay, false", "'', '', bay3/*.cev, true",
        "'', '', in\\bay3, true",
    "'', '', **/bay3/**, true", "'', '', *_10001.CEV, true", "'', '', '', false"
  })
  void eachPatternThatIsGivenMustMatchWholeNames(
      String station, String device, String path, boolean covered) {
    RecordClaim claim = new RecordClaim(patterns(station), patterns(device), patterns(path));

    assertThat(claim.covers("NORTH SUB", "FDR 3", "in/Bay3/C4_10001.cev")).isEqualTo(covered);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void manyStarsDoNotHang() {
    assertThat(
            new RecordClaim(List.of("*a".repeat(60) + "b"), List.of(), List.of())
                .covers("a".repeat(2000), "", ""))
        .isFalse();
  }
}
