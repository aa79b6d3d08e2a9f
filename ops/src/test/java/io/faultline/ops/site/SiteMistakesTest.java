package io.faultline.ops.site;

import static io.faultline.ops.site.Sites.MOOR;
import static io.faultline.ops.site.Sites.moorWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SiteMistakesTest {
  private static final int CASES = Integer.getInteger("mutations", 1000);
  private static final List<String> DAMAGE =
      List.of(
          "",
          "",
          ":",
          ",",
          "\n",
          "\t",
          "-",
          "{",
          "]",
          "\"",
          "&a ",
          "*a",
          "<<: ",
          "!!x ",
          "? ",
          "0",
          "9",
          "1e999",
          ".nan",
          "bus",
          "W1",
          "\0",
          "\"\\U99\"",
          "---\n",
          ";",
          "%");

  private static String refusal(String text) {
    return catchThrowableOfType(SiteException.class, () -> SiteReader.parse(text, "site.yaml"))
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "frequency_hz | frequncy_hz | 2 | Did you mean 'frequency_hz'?",
        "length_km: 3 | length: 3 | 13 | Did you mean 'length_km'?",
        "length_km: 3 | lenght_ft: 3 | 13 | Did you mean 'length_ft'?",
        "length_km: 3 | length_km:3 | 13 | Put a space after the colon",
        "length_km: 3 | length_km: 3,5 | 13 | Write a decimal point",
        "length_km: 3 | length_km: 3 km | 13 | length_km: '3 km' is not a number",
        "length_km: 3 | length_km: .nan | 13 | is not a number",
        "length_km: 3 | length_km: NaN | 13 | is not a number",
        "length_km: 3 | length_km: 1e999 | 13 | out of range",
        "length_km: 3 | length_km: -3 | 13 | from 0.0001 to 2000",
        "length_km: 3 | length_km: 3, length_mi: 2 | 13 | Keep one of the two",
        "length_km: 3 | length_km: 3, length_km: 4 | 13 | also given on line 13",
        "length_km: 3, | \"\" | 13 | length_km is missing",
        "voltage_kv: 22 | voltage_kv: 22,5 | 3 | Write a decimal point",
        "voltage_kv: 22 | voltage_kv: 22000 | 3 | from 0.1 to 1500",
        "voltage_kv: 22 | voltage_kv: | 3 | the value is missing",
        "rated_mw: 4 | rated_mw: 4, colour: red | 7 | The keys here are rated_mw, current_limit_pu",
        "conductor: xlpe | conductor: xple | 13 | Did you mean 'xlpe'?",
        "type: big | type: huge | 18 | is not under 'turbine_types'",
        "at: W2 | at: W22 | 19 | no section reaches the node 'W22'. Did you mean 'W2'?",
        "from: W1 | from: W-1 | 14 | 'W-1' is an orphan",
        "from: bus | from: yard | 13 | no section starts at 'bus'",
        "{sv_id: MU7} | MU7 | 10 | keys with values belong here",
        "{sv_id: MU7} | {sv_id: MU7, positions: [1, 2]} | 10 | three different channels",
        "{sv_id: MU7} | {sv_id: MU7, positions: [0, 1, 2]} | 10 | from 1 to 64",
        "{sv_id: MU7} | {sv_id: MU7, positions: [1, 2, 3.5]} | 10 | whole number",
        "{sv_id: MU7} | {sv_id: MU7, positions: [4, 5, 6]} | 11 | overlap",
        "{sv_id: MU7} | {sv_id: MU7, invert: maybe} | 10 | Write false or true",
        "{sv_id: MU7} | {sv_id: MU7 | 11 | the part that starts on line 10"
      })
  void oneMistakeGivesOneLineWithItsPlaceAndCure(
      String right, String wrong, int line, String cure) {
    assertThat(refusal(moorWith(right, wrong)))
        .startsWith("site.yaml:" + line + ": ")
        .contains(cure)
        .hasLineCount(1);
  }

  @Test
  void allMistakesComeAtOnceInTheOrderOfTheFile() {
    String text =
        moorWith("type: big", "type: bog").replace("name: Moor", "nmae: Moor").replace("0.75", "x");
    assertThat(refusal(text).lines().map(line -> line.strip().split(" ", -1)[0]))
        .containsExactly("site.yaml", "site.yaml:1:", "site.yaml:16:", "site.yaml:18:");
  }

  @Test
  void aLoopIsNamedAtTheSectionThatClosesIt() {
    String ring = "      - {from: W2, to: W3, length_km: 1, conductor: xlpe}\n    turbines:";
    assertThat(refusal(moorWith("    turbines:", ring)))
        .contains("site.yaml:17", "'W2' to 'W3' closes a loop");
  }

  @Test
  void twoFeedersCannotShareAName() {
    assertThat(refusal(MOOR + MOOR.substring(MOOR.indexOf("  - name"))))
        .contains(":21:", "another feeder is called 'F1'");
  }

  @Test
  void aTabIsNamedAsTheCause() {
    assertThat(refusal(moorWith("  big", "\tbig")))
        .contains("site.yaml:7", "spaces in place of tabs");
  }

  @Test
  void whatIsNoSiteFileSaysHowToGetOne(@TempDir Path folder) {
    assertThat(refusal("")).contains("faultline init");
    assertThatThrownBy(() -> SiteReader.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> SiteReader.read(folder.resolve("none.yaml")))
        .hasMessageContaining("no such file");
  }

  @Test
  void aliasesThatMultiplyOrContainThemselvesAreRefused() {
    String bomb =
        IntStream.range(1, 15)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
    assertThat(refusal(bomb)).contains("aliases");
    assertThat(refusal("a: &a {<<: *a}")).contains("aliases");
  }

  @Test
  void whatPassesALimitIsRefused(@TempDir Path folder) throws Exception {
    assertThat(refusal("a: " + "[".repeat(5000))).contains("20");
    assertThat(refusal(MOOR + "      - {at: W1, type: big}\n".repeat(998)))
        .contains("1001 entries, and the limit is 1000");
    assertThat(refusal(MOOR + "  - {}\n".repeat(256))).contains("the limit is 256");
    assertThat(refusal(moorWith("Moor", "M".repeat(130)))).contains("at most 129 characters");
    assertThat(refusal(MOOR + "  - {}\n".repeat(100)))
        .contains("more than 40 mistakes")
        .hasLineCount(41);
    Path large = Files.writeString(folder.resolve("site.yaml"), MOOR + "#\n".repeat(2 << 20));
    assertThatThrownBy(() -> SiteReader.read(large)).hasMessageContaining("4 MiB");
  }

  @Test
  void aDamagedFileOrTableGivesASiteOrANamedMistake(@TempDir Path folder) throws Exception {
    String withTable =
        MOOR.replaceFirst("(?s)sections:.*turbines", "sections: s.csv\n    turbines");
    String table =
        "from,to,length_m,conductor\nbus,W1,900,xlpe\nW1,W2,\"1,200\",xlpe\nW2,W3,45.5,xlpe\n";
    Random random = new Random(92);
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
      Files.writeString(folder.resolve("s.csv"), i % 3 == 0 ? damaged(table, random) : table);
      Path file =
          Files.writeString(
              folder.resolve("site.yaml"),
              i % 3 == 0 ? withTable : damaged(i % 3 == 1 ? MOOR : withTable, random));
      try {
        Site site = SiteReader.read(file);
        assertThat(
                SiteReader.parse(site.settings(), "settings").feeders().get(0).model().sections())
            .isEqualTo(site.feeders().get(0).model().sections());
      } catch (SiteException e) {
        assertThat(e.getMessage()).startsWith(folder.toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(CASES / 2, CASES - CASES / 100);
  }

  private static String damaged(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(damaged.length());
      damaged.replace(at, at + random.nextInt(3), DAMAGE.get(random.nextInt(DAMAGE.size())));
    }
    return damaged.toString();
  }
}
