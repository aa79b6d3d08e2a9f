package io.faultline.ingest.scl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.ingest.InputException;
import io.faultline.ingest.record.Quantity;
import io.faultline.ingest.scl.SclStream.DatasetValue;
import io.faultline.ingest.text.Mutator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SclFileTest {
  private static final int CASES = Integer.getInteger("mutations", 600);
  private static final String SCL =
      """
      <SCL xmlns="http://www.iec.ch/61850/2003/SCL">
        <Substation><VoltageLevel nomFreq="60"><Voltage unit="V" multiplier="k">34.5</Voltage></VoltageLevel></Substation>
        <Communication><SubNetwork><ConnectedAP iedName="Bay4"><SMV ldInst="Out" cbName="CB1"><Address>
          <P type="MAC-Address">01-0C-CD-04-00-2A</P><P type="APPID">402A</P>
        </Address></SMV></ConnectedAP></SubNetwork></Communication>
        <IED name="Bay4"><AccessPoint><Server>
          <LDevice inst="Out"><LN0>
            <DataSet name="Set">
              <Private type="tool"><FCDA lnClass="TVTR"/></Private>
              <FCDA ldInst="In" prefix="I01A" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" fc="MX"/>
              <FCDA ldInst="In" prefix="I01A" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="q" fc="MX"/>
              <FCDA ldInst="In" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
              <FCDA ldInst="In" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
            </DataSet>
            <SampledValueControl name="CB1" datSet="Set" smvID="0042" smpRate="4000"/>
          </LN0></LDevice>
          <LDevice inst="In">
            <LN prefix="I01A" lnClass="TCTR" inst="1" lnType="CT">
              <DOI name="AmpSv"><SDI name="sVC"><DAI name="scaleFactor"><Val>0.002</Val></DAI></SDI></DOI>
            </LN>
            <LN lnClass="TCTR" inst="2" lnType="CT"/>
            <LN lnClass="TVTR" inst="1" lnType="VT"/>
          </LDevice>
        </Server></AccessPoint></IED>
        <DataTypeTemplates>
          <LNodeType id="CT"><DO name="AmpSv" type="Whole"/></LNodeType>
          <LNodeType id="VT"><DO name="VolSv" type="Real"/></LNodeType>
          <DOType id="Whole">
            <DA name="instMag" bType="Struct" type="I" fc="MX"/><DA name="q" bType="Quality" fc="MX"/>
            <DA name="sVC" bType="Struct" type="Scale" fc="CF"/>
          </DOType>
          <DOType id="Real"><DA name="instMag" bType="Struct" type="F" fc="MX"/><DA name="q" bType="Quality" fc="MX"/></DOType>
          <DAType id="I"><BDA name="i" bType="INT32"/></DAType>
          <DAType id="F"><BDA name="f" bType="FLOAT32"/></DAType>
          <DAType id="Scale"><BDA name="scaleFactor" bType="FLOAT32"><Val>0.5</Val></BDA></DAType>
        </DataTypeTemplates>
      </SCL>
      """;

  @TempDir Path folder;

  private SclFile read(String text) throws Exception {
    return SclFile.read(Files.writeString(folder.resolve("bay.scd"), text));
  }

  private SclStream stream(String text) throws Exception {
    return read(text).streams().get(0);
  }

  @Test
  void membersExpandThroughTheTypesAndAnInstancesScaleWins() throws Exception {
    assertThat(stream(SCL).channels())
        .containsExactly(
            new DatasetValue("In/I01ATCTR1", Quantity.CURRENT, "A", 1, 0.002, false),
            new DatasetValue("In/TCTR2", Quantity.CURRENT, "", 2, 0.5, false),
            new DatasetValue("In/TVTR1", Quantity.VOLTAGE, "", 1, Double.NaN, true));
    assertThat(stream(SCL).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "L3, C",
    "IL2, B",
    "UnnB, B",
    "PhsC, C",
    "Ia, A",
    "A, A",
    "I01N, N",
    "MEAS, ''",
    "Can, ''"
  })
  void aPrefixNamesThePhase(String prefix, String phase) throws Exception {
    assertThat(stream(SCL.replace("I01A", prefix)).channels().get(0).phase()).isEqualTo(phase);
  }

  @Test
  void theDiagramOrADescriptionNamesThePhase() throws Exception {
    String bay =
        """
        <Bay><ConductingEquipment><SubEquipment phase="C">
          <LNode iedName="Bay4" ldInst="In" lnClass="TCTR" lnInst="2"/>
        </SubEquipment></ConductingEquipment></Bay></VoltageLevel>""";
    String text =
        SCL.replace("</VoltageLevel>", bay)
            .replace("lnType=\"VT\"", "lnType=\"VT\" desc=\"Bus voltage L2\"");

    assertThat(stream(text).channels())
        .extracting(DatasetValue::phase)
        .containsExactly("A", "C", "B");
  }

  @Test
  void theIdentityAndTheNominalValuesAreRead() throws Exception {
    assertThat(stream(SCL))
        .extracting(SclStream::svId, SclStream::mac, SclStream::appId)
        .containsExactly("0042", "01-0C-CD-04-00-2A", "402A");
    assertThat(read(SCL))
        .extracting(SclFile::voltageKv, SclFile::frequencyHz)
        .containsExactly(34.5, 60.0);
  }

  @Test
  void aRateWithNoModeIsToldByItsSize() throws Exception {
    assertThat(stream(SCL).perCycle()).isFalse();
    assertThat(stream(SCL.replace("4000", "80")).perCycle()).isTrue();
  }

  @Test
  void aDatasetThatIsMissingOrNotInPairsWarns() throws Exception {
    assertThat(stream(SCL.replace("datSet=\"Set\"", "datSet=\"Gone\"")).warnings())
        .singleElement()
        .asString()
        .contains("'Gone'");
    assertThat(stream(SCL.replace("daName=\"q\"", "daName=\"instMag.i\"")).warnings())
        .singleElement()
        .asString()
        .contains("not pairs");
  }

  @Test
  void utf16IsReadWhateverTheDeclarationSays() throws Exception {
    Path file =
        Files.write(
            folder.resolve("bay.cid"),
            ("\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + SCL).getBytes(UTF_16));
    assertThat(SclFile.isXml(file)).isTrue();
    assertThat(SclFile.read(file).streams()).hasSize(1);
  }

  @Test
  void anExternalEntityIsNeverLoaded() throws Exception {
    Path other = Files.writeString(folder.resolve("other.txt"), "4FFF");
    String doctype = "<!DOCTYPE SCL [<!ENTITY x SYSTEM \"" + other.toUri() + "\">]>";
    assertThatThrownBy(() -> read(doctype + SCL.replace("402A", "&x;")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bay.scd:4");
  }

  @Test
  void anExternalDtdIsNeverLoaded() throws Exception {
    Path dtd =
        Files.writeString(
            folder.resolve("scl.dtd"), "<!ATTLIST SampledValueControl smvID CDATA \"loaded\">");
    assertThat(
            stream(
                    "<!DOCTYPE SCL SYSTEM \""
                        + dtd.toUri()
                        + "\">"
                        + SCL.replace("smvID=\"0042\"", ""))
                .svId())
        .isEmpty();
  }

  @Test
  void typesThatContainThemselvesEnd() throws Exception {
    String endless =
        SCL.replace(
            "<BDA name=\"f\" bType=\"FLOAT32\"/>",
            "<BDA name=\"f\" bType=\"Struct\" type=\"F\"/>".repeat(50));
    assertThat(stream(endless).channels()).hasSizeLessThan(4);
  }

  @Test
  void whatPassesALimitIsRefused() {
    assertThatThrownBy(() -> read("<SCL>" + "<a>".repeat(100))).hasMessageContaining("64 levels");
    assertThatThrownBy(() -> read("<SCL><!--" + "x".repeat(9 << 20)))
        .hasMessageContaining("passes the limit");
    assertThatThrownBy(
            () -> read(SCL.replace("</LN0>", "<SampledValueControl/>".repeat(2000) + "</LN0>")))
        .hasMessageContaining("2000 streams");
  }

  @Test
  void otherXmlAndSclWithNoStreamsSayWhatToExport() {
    assertThatThrownBy(() -> read("<html/>")).hasMessageContaining("not SCL");
    assertThatThrownBy(() -> read("<SCL/>")).hasMessageContaining("no SampledValueControl");
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws Exception {
    Random random = new Random(61_850);
    Path file = folder.resolve("bay.scd");
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
      try {
        assertThat(
                SclFile.read(Files.write(file, Mutator.mutate(SCL.getBytes(UTF_8), random)))
                    .streams())
            .isNotEmpty();
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(file.toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(CASES / 20, CASES - CASES / 50);
  }
}
