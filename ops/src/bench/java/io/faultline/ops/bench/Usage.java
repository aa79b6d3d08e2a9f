package io.faultline.ops.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux says that a process has used. */
final class Usage {
  private Usage() {}

  /** The most that it has had resident; 0 once it has ended. */
  static double peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
              .filter(line -> line.startsWith("VmHWM"))
              .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
              .sum()
          * 1024
          / 1e6;
    } catch (IOException e) {
      return 0;
    }
  }

  static double cpuSeconds(Process process) {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }
}
