package io.faultline.ops.commission;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.locator.model.TurbineType;
import io.faultline.ops.cli.Cli;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteReader;
import io.faultline.ops.site.Sites;
import io.faultline.ops.site.Workbooks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitFromSheetsTest {
  private static final String CABLES =
      """
      Strang|Von|Nach|Querschnitt (mm2)|Schirm (mm2)|Länge (m)
      North|PWS|N1|630|35|3100
      North|N1|N2|300|25|650
      F2|PWS|S1|300|25|2200
      """;
  private static final String TURBINES =
      "WEA|Typ\nN1|Nordex N149/4.5\nN2|Nordex N149/4.5\nS1|Enercon E-138 4.2\n";

  @TempDir Path folder;
  private final TestSet testSet = new TestSet();

  private Site init(Object... more) throws Exception {
    Path book =
        Files.write(
            folder.resolve("farm.xlsx"),
            Workbooks.zip(Workbooks.parts("Kabel", CABLES, "WEA", TURBINES)));
    Path file = folder.resolve("site.yaml");
    Cli init =
        Cli.run(Stream.concat(Stream.of("init", "--out", file, book), Stream.of(more)).toArray());
    assertThat(init.status()).as(init.err()).isZero();
    return SiteReader.read(file);
  }

  private String check(Path data) {
    Cli check = Cli.run("check", "--site", folder.resolve("site.yaml"), data);
    assertThat(check.status()).as(check.out() + check.err()).isZero();
    return check.out();
  }

  @Test
  void aWorkbookAndARecordGiveASiteWithNothingLeftToFillIn() throws Exception {
    Path record = testSet.load(150, 175).record(folder, "Bay 7");

    Site site = init(record, "--feeder", "north");

    assertThat(check(record)).contains("0 mistakes, 0 warnings", "as turbines send it");
    assertThat(site.feeders())
        .extracting(feeder -> feeder.model().lengthKm())
        .containsExactly(3.75, 2.2);
    assertThat(site.feeders())
        .extracting(feeder -> feeder.model().turbines().get(0).type().kind())
        .containsExactly(TurbineType.Kind.DOUBLY_FED, TurbineType.Kind.FULL_CONVERTER);
    assertThat(site.inputs().get(0).records().stations()).containsExactly("Bay 7");
  }

  @Test
  void aRelayThatCountsGenerationAsPositiveIsInverted() throws Exception {
    Path record = testSet.load(90, 0).record(folder, "FEEDER 02");

    assertThat(init(record).inputs()).allMatch(input -> input.currents().invert());
    assertThat(check(record)).containsPattern("(?s)Feeder F2.*as turbines send it");
  }

  @Test
  void eachStreamGoesToTheCircuitThatItNames() throws Exception {
    Path capture =
        testSet
            .load(90, 175)
            .capture(
                folder,
                new FeederInput(
                    "a", ChannelMap.leCurrents("F2_MU"), ChannelMap.leVoltages("F2_MU")),
                new FeederInput(
                    "b", ChannelMap.leCurrents("NORTH_MU"), ChannelMap.leVoltages("NORTH_MU")));

    assertThat(init(capture).inputs())
        .extracting(input -> input.currents().svId())
        .containsExactly("NORTH_MU", "F2_MU");
    assertThat(check(capture)).contains("0 mistakes, 0 warnings");
  }

  @ParameterizedTest
  @CsvSource({
    "GE 2.82-127, 2.82, doubly_fed", "Vestas V150-4.2, 4.2, full_converter",
        "V110-2.0 MW, 2, doubly_fed", "V90 3MW, 3, doubly_fed",
    "N117/3600, 3.6, doubly_fed", "SWT-2.3-108, 2.3, full_converter", "SG 4.5-145, 4.5, doubly_fed",
        "SG 11.0-200 DD, 11, full_converter",
    "GW155-4.5, 4.5, full_converter", "V47-660, 0.66, doubly_fed", "Acme 1500 kW, 1.5, ''",
        "E-82 E2, 0, full_converter"
  })
  void aModelsNameGivesItsRatingAndItsKind(String model, double mw, String kind) {
    assertThat(TurbineModels.ratedMw(model).orElse(0)).isEqualTo(mw);
    assertThat(TurbineModels.kind(model, mw).orElse("")).isEqualTo(kind);
  }

  @Test
  void circuitsThatWereTypedAsOneOrTwiceAreWarnedOf() throws Exception {
    String twice =
        Sites.MOOR
            + Sites.MOOR
                .substring(Sites.MOOR.indexOf("  - name"))
                .replace("F1", "F2")
                .replace("MU7", "MU8");
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"), twice.replace("from: J, to: W3", "from: bus, to: W3"));

    assertThat(Cli.run("check", "--site", site).out())
        .contains("feeder F2 has the same section from bus to W1", "2 sections leave the bus");
  }
}
