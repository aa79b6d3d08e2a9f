package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.faultline.ingest.InputException;
import io.faultline.ingest.Sample;
import io.faultline.ingest.record.Configuration;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFormsTest {
  /** Half a count of the 16-bit test signal. */
  private static final double ROUNDING = 2e-5;

  @TempDir Path folder;
  private final SineRecorder recorder = new SineRecorder().segment(4000, 400);

  private Configuration configuration() throws Exception {
    return Played.source(recorder.write(folder), warning -> {}).config();
  }

  @ParameterizedTest
  @EnumSource
  void everyDataFormatGivesTheSignalAsAPairAndCombined(DataFormat format) throws Exception {
    recorder.format = format;
    for (Path file :
        List.of(recorder.write(folder), Files.write(folder.resolve("one.CFF"), recorder.cff()))) {
      Played played = Played.of(file);
      assertThat(played.samples).hasSize(400);
      assertThat(played.worstError()).isLessThan(ROUNDING);
      assertThat(played.flagged(Sample.RESTART)).containsExactly(played.samples.get(0));
      assertThat(played.ended).containsExactly(0);
      assertThat(played.warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",1997", ",2000", ",2001", ",2011", ",2013"})
  void theShapeDecidesAndNotTheYear(String year) throws Exception {
    recorder.identity = "Moor,Relay 7" + year;
    assertThat(configuration().start()).isEqualTo(Instant.parse("2025-02-03T10:20:30.5Z"));
    assertThat(configuration().device()).isEqualTo("Relay 7");
  }

  @Test
  void aRecordOf1991HasTheMonthFirstAndNoRatios() throws Exception {
    recorder.identity = "Moor,7";
    recorder.ratio = "";
    recorder.tail = List.of();
    recorder.start = "03/02/98,10:20:30.500000";
    assertThat(configuration().start()).isEqualTo(Instant.parse("1998-03-02T10:20:30.5Z"));
    Played played = Played.of(recorder.write(folder));
    assertThat(played.worstError()).isLessThan(ROUNDING);
    assertThat(played.warnings).hasSize(2).allMatch(warning -> warning.contains("record_scale"));
  }

  @Test
  void theTimeCodeOf2013GivesUtc() throws Exception {
    recorder.tail = List.of("1", "-3h30,-3h30", "0,0");
    assertThat(configuration().start()).isEqualTo(Instant.parse("2025-02-03T13:50:30.5Z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "31/31/2025,10:20:30.5 | 1970-01-01T10:20:30.5Z",
        "00/00/0000,10:20:30.5 | 1970-01-01T10:20:30.5Z",
        "12/25/2025,10:20:30.5 | 2025-12-25T10:20:30.5Z",
        "03/02/2025,10:20:3.5  | 2025-02-03T10:20:03.5Z",
        "03/02/2025,25:61:00   | 2025-02-03T00:00:00Z"
      })
  void anOddDateWarnsAndStillPlays(String start, Instant expected) throws Exception {
    recorder.start = start;
    assertThat(configuration().start()).isEqualTo(expected);
    Played played = Played.of(recorder.write(folder));
    assertThat(played.samples).hasSize(400);
    assertThat(played.warnings).singleElement().asString().contains("r.cfg:13");
  }

  @Test
  void theSiteFrequencyWinsOverTheRecords() throws Exception {
    Path file = recorder.write(folder);
    Files.writeString(file, recorder.cfg().replace("\n50\r", "\n60\r"));
    Played played = Played.of(file);
    assertThat(played.rateHz).isEqualTo(4000);
    assertThat(played.warnings).singleElement().asString().contains("60 Hz", "50 Hz");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kA | ,1,1,P | 1000",
        "KA | ,600,5,p | 1000",
        "Amps | ,600,5,S | 120",
        "amperes | ,600,1,s | 600",
        "mA | ,1,1,P | 0.001",
        "кА | ,1,1,P | 1000"
      })
  void valuesBecomePrimaryAmperes(String unit, String ratio, double factor) throws Exception {
    recorder.channels.set(0, "IA,A,," + unit);
    recorder.ratio = ratio;
    assertThat(Played.of(recorder.write(folder)).samples.get(0).values().get(0))
        .isCloseTo(factor * SineRecorder.PEAK_A, within(factor * 0.01));
  }

  @Test
  void theOffsetIsAddedBeforeTheRatio() throws Exception {
    recorder.ratio = ",10,1,S";
    Path file = recorder.write(folder);
    Files.writeString(file, recorder.cfg().replace("IA,A,,A,0.01,0", "IA,A,,A,0.01,7"));
    assertThat(Played.of(file).samples.get(0).values().get(0))
        .isCloseTo(10 * (SineRecorder.PEAK_A + 7), within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "ASCII, 99999",
    "ASCII, 999999",
    "ASCII, NaN",
    "BINARY, -32768",
    "BINARY32, -2147483648",
    "FLOAT32, NaN"
  })
  void aMissingValueIsFlaggedAndNeverASample(DataFormat format, double marker) throws Exception {
    recorder.format = format;
    recorder.rows.get(100)[3] = marker;
    Played played = Played.of(recorder.write(folder));
    assertThat(played.flagged(Sample.BAD_QUALITY)).containsExactly(played.samples.get(100));
    assertThat(played.worstError()).isLessThan(ROUNDING);
    assertThat(played.warnings).singleElement().asString().contains("missing values");
  }

  @ParameterizedTest
  @ValueSource(longs = {399, 500, 9_000_000_000_000L})
  void theRowsThatAreThereAreUsedWhateverIsDeclared(long declared) throws Exception {
    recorder.rates.set(0, "4000," + declared);
    Played played = Played.of(recorder.write(folder));
    assertThat(played.samples).hasSize(400);
    assertThat(played.warnings)
        .singleElement()
        .asString()
        .contains("declares " + declared, "holds 400");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0x1A, 0xFF})
  void paddingAfterBinaryRowsIsNoSample(int filler) throws Exception {
    recorder.format = DataFormat.BINARY;
    recorder.rowPadding = 2;
    Path file = recorder.write(folder);
    byte[] padding = new byte[101];
    Arrays.fill(padding, (byte) filler);
    Files.write(folder.resolve("r.dat"), padding, StandardOpenOption.APPEND);
    Played played = Played.of(file);
    assertThat(played.samples).hasSize(400);
    assertThat(played.worstError()).isLessThan(ROUNDING);
    assertThat(played.warnings).isEmpty();
  }

  @Test
  void aLineThatLacksAFieldIsLeftOutAndNotReadAskew() throws Exception {
    recorder.rows.set(50, Arrays.copyOf(recorder.rows.get(50), 6));
    Played played = Played.of(recorder.write(folder));
    assertThat(played.flagged(Sample.BAD_QUALITY)).containsExactly(played.samples.get(50));
    assertThat(played.worstError()).isLessThan(ROUNDING);
    assertThat(played.warnings.get(0)).contains("data line 51 has 7 fields");
  }

  @Test
  void letterCaseEndMarksAndAnyEncodingAreRead() throws Exception {
    recorder.identity = "风电场变电站,录波器,1999";
    Files.write(
        folder.resolve("Trip.Cfg"),
        (recorder.cfg().toLowerCase(Locale.ROOT) + "\u001a").getBytes(Charset.forName("GBK")));
    Path data =
        Files.write(
            folder.resolve("TRIP.DAT"),
            (new String(recorder.dat(), UTF_8) + "\u001a").getBytes(UTF_16));
    assertThat(Played.of(data).worstError()).isLessThan(ROUNDING);
    assertThat(Played.source(data, warning -> {}).config().station()).isEqualTo("风电场变电站");
  }

  @Test
  void semicolonsWithDecimalCommasAreRead() throws Exception {
    Path file = recorder.write(folder);
    Files.writeString(file, recorder.cfg().replace(',', ';').replace('.', ','));
    Files.writeString(folder.resolve("r.dat"), new String(recorder.dat(), UTF_8).replace(',', ';'));
    assertThat(Played.of(file).worstError()).isLessThan(ROUNDING);
  }

  @Test
  void numbersThatASpreadsheetHasRespelledAreRefusedWithTheCause() throws Exception {
    Path file = recorder.write(folder);
    String rows = new String(recorder.dat(), UTF_8);
    Files.writeString(
        folder.resolve("r.dat"), rows.replace(',', ';').replaceAll("(?<=\\d)(\\d{3});", ".$1;"));
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("thousands separator");
    Files.writeString(folder.resolve("r.dat"), rows.replace('-', '\u2212'));
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("a sign or a separator");
  }

  @Test
  void aCommaInAChannelNameDoesNotShiftItsScale() throws Exception {
    recorder.channels.set(0, "Bay 2, IA,A,,A");
    assertThat(Played.of(recorder.write(folder)).worstError()).isLessThan(ROUNDING);
  }

  @Test
  void sloppyMarkersInACombinedFileAreRead() throws Exception {
    String text =
        new String(recorder.cff(), UTF_8).replace("--- file type: DAT ASCII", "-- File Type  dat");
    assertThat(Played.of(Files.writeString(folder.resolve("r.cff"), text)).samples).hasSize(400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,0.01,0 | A,0,01,0 | r.cfg:3 | decimal commas",
        "7,6A,1D | 7,2000000000A,1D | r.cfg:2 | limit is 2000 analog",
        "7,6A,1D | 8,7A,1D | r.cfg:9 | analog channel 7",
        "7,6A,1D | 6,6A,0D | r.cfg:9 | line frequency",
        "ASCII | TEXT | r.cfg:15 | ASCII, BINARY",
        "ASCII | BINARY | r.dat | belong together",
        "4000.0,400 | 1e9,400 | r.cfg:12 | 10 MHz"
      })
  void aWrongConfigurationNamesItsPlaceAndCause(
      String right, String wrong, String place, String cause) throws Exception {
    Path file = recorder.write(folder);
    Files.writeString(file, recorder.cfg().replace(right, wrong));
    assertThatThrownBy(() -> Played.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @ParameterizedTest
  @CsvSource({"r.cfg, r.dat", "r.dat, r.cfg"})
  void halfARecordSaysWhatIsMissing(String there, String gone) throws Exception {
    recorder.write(folder);
    Files.delete(folder.resolve(gone));
    assertThatThrownBy(() -> Played.of(folder.resolve(there)))
        .hasMessageContaining(gone + " is missing");
  }

  @Test
  void statusChannelsAloneAreRefused() throws Exception {
    SineRecorder status = new SineRecorder();
    status.channels.clear();
    Path file = status.segment(1000, 10).write(folder);
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("status channels only");
  }
}
