package io.faultline.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Phasor;
import io.faultline.locator.Locator;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryExampleTest {
  @ParameterizedTest
  @ValueSource(strings = {"## From samples to a place", "## From phasors to a place"})
  void theManualsExampleCompilesAgainstTheLibraryAloneAndPrintsWhatTheManualSays(
      String heading, @TempDir Path folder) throws Exception {
    String manual = Files.readString(Path.of("../docs/library.md"));
    String page = manual.substring(manual.indexOf(heading));
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    String classPath = location(Locator.class) + File.pathSeparator + location(Phasor.class);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    Process run =
        new ProcessBuilder(java, "-cp", classPath, source.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(block(page, "text"));
    assertThat(run.waitFor()).isZero();
  }

  private static String block(String page, String language) {
    int start = page.indexOf("```" + language + "\n") + language.length() + 4;
    return page.substring(start, page.indexOf("```", start));
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
