package io.faultline.ops.scada;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.ops.site.Site;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The server's description in SCL. The server is built from this text, so the two agree. */
public final class Icd {
  static final String DEVICE = "FAULTLINELD0";

  private static final int LONGEST_TEXT = 255;
  private static final String NODE =
      """
                <LN lnClass="RFLO" inst="%1$d" lnType="FL_RFLO" desc="%2$s">
                  <DOI name="NamPlt">
                    <DAI name="vendor"><Val>Faultline</Val></DAI>
                    <DAI name="swRev"><Val>1</Val></DAI>
                    <DAI name="d"><Val>%3$s</Val></DAI>
                  </DOI>
                </LN>
      """;
  private static final String DATA_SET =
      """
                  <DataSet name="Fault%1$d" desc="%2$s">
                    <FCDA ldInst="LD0" lnClass="RFLO" lnInst="%1$d" doName="FltDiskm" fc="MX"/>
                    <FCDA ldInst="LD0" lnClass="RFLO" lnInst="%1$d" doName="FltZ" fc="MX"/>
                    <FCDA ldInst="LD0" lnClass="RFLO" lnInst="%1$d" doName="FltLoop" fc="ST"/>
                    <FCDA ldInst="LD0" lnClass="RFLO" lnInst="%1$d" doName="OpCntRs" fc="ST"/>
                    <FCDA ldInst="LD0" lnClass="RFLO" lnInst="%1$d" doName="Health" fc="ST"/>
                  </DataSet>
      """;
  private static final String REPORT =
      """
                  <ReportControl name="Fault%1$dRep" datSet="Fault%1$d" confRev="%2$d" buffered="false" bufTime="10" intgPd="60000">
                    <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
                    <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true"/>
                    <RptEnabled max="4"/>
                  </ReportControl>
      """;
  private static final String ADDRESS =
      """
        <Communication>
          <SubNetwork name="Station" type="8-MMS">
            <ConnectedAP iedName="FAULTLINE" apName="AP1">
              <Address>
                <P type="IP">%s</P>
                <P type="OSI-TSEL">0001</P>
                <P type="OSI-SSEL">0001</P>
                <P type="OSI-PSEL">00000001</P>
                <P type="MMS-Port">%d</P>
              </Address>
            </ConnectedAP>
          </SubNetwork>
        </Communication>
      """;

  private Icd() {}

  /** The ICD of a site: RFLO1 is its first feeder, RFLO2 its second, and so on. */
  public static String of(Site site, @Nullable InetSocketAddress address) {
    StringBuilder dataSets = new StringBuilder();
    StringBuilder reports = new StringBuilder();
    StringBuilder nodes = new StringBuilder();
    for (int n = 1; n <= site.feeders().size(); n++) {
      String name = shorten(Plain.line(site.feeders().get(n - 1).name()));
      dataSets.append(DATA_SET.formatted(n, escape(name)));
      reports.append(REPORT.formatted(n, revision(name)));
      nodes.append(NODE.formatted(n, escape(name), escape(name.replaceAll("[^ -~]", "?"))));
    }
    String communication =
        address == null
            ? ""
            : ADDRESS.formatted(
                address.isUnresolved()
                    ? address.getHostString()
                    : address.getAddress().getHostAddress(),
                address.getPort());
    return template()
        .formatted(escape(Plain.line(site.name())), communication, dataSets, reports, nodes);
  }

  /** Changes when a node comes to mean another feeder, so that a client can notice. */
  private static long revision(String feeder) {
    CRC32 crc = new CRC32();
    crc.update(feeder.getBytes(UTF_8));
    return 1 + crc.getValue() % 1_000_000;
  }

  private static String shorten(String text) {
    int kept = Math.min(LONGEST_TEXT, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, kept));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String template() {
    try (InputStream in = Objects.requireNonNull(Icd.class.getResourceAsStream("template.icd"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
