package io.faultline.ops.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faultline.ops.cli.Cli;
import io.faultline.ops.site.SiteReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows docs/commissioning.md with the files that it prints. */
class CommissioningPageTest {
  @TempDir Path folder;
  private Path site;

  private static String block(String page, String language) throws IOException {
    return Files.readString(Path.of("..", "docs", page))
        .split("```" + language + "\n", -1)[1]
        .split("```", -1)[0];
  }

  @BeforeEach
  void writeThePagesFiles() throws IOException {
    Files.writeString(folder.resolve("sections.csv"), block("commissioning.md", "csv"));
    site = Files.writeString(folder.resolve("site.yaml"), block("commissioning.md", "yaml"));
  }

  @Test
  void thePracticeCapturePassesTheCheck() throws Exception {
    Path capture = Path.of("..", block("commissioning.md", "sh").split(" ", -1)[1]);
    Cli check = Cli.run("check", "--site", site, capture);
    assertThat(check.status()).isZero();
    assertThat(check.out()).contains("0 mistakes, 0 warnings", "as turbines send it");
  }

  @ParameterizedTest
  @CsvSource({"test.pcap, ''", "test.cfg, 1000", "test.cff, 7680", "test.cfg, 20000"})
  void theTestFaultIsLocatedFromACaptureAndFromRecordsAtAnyRate(String name, String rateHz)
      throws Exception {
    Path file = folder.resolve(name);
    String options =
        "--type AG --at 6.2 --ohms 5" + (rateHz.isEmpty() ? "" : " --rate-hz " + rateHz);
    List<Object> args = new ArrayList<>(List.of("simulate", "--site", site, "--out", file));
    args.addAll(List.of(options.split(" ", -1)));
    assertThat(Cli.run(args.toArray()).status()).isZero();
    List<String> records =
        Cli.run("replay", "--format", "json", "--site", site, file).out().lines().toList();
    assertThat(records).hasSize(2);
    JsonNode last = new ObjectMapper().readTree(records.get(1));
    assertThat(last.get("type").asText()).isEqualTo("AG");
    assertThat(last.get("distance_km").asDouble()).isCloseTo(6.2, within(0.02));
  }

  @Test
  void theSiteFilePagesExampleIsSoundWithItsTableToo() throws Exception {
    String example = block("site-file.md", "yaml");
    assertThat(Cli.run("check", "--site", Files.writeString(site, example)).out())
        .contains("2.60 mi", "0 warnings");
    Files.writeString(folder.resolve("cables.csv"), block("site-file.md", "csv"));
    Files.writeString(
        site, example.substring(0, example.indexOf("sections:")) + "sections: cables.csv");
    assertThat(SiteReader.read(site).feeders().get(0).model().lengthKm())
        .isCloseTo(3.929, within(1e-9));
  }
}
