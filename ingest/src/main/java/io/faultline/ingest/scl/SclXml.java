package io.faultline.ingest.scl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.text.SavedText;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams through an SCL file and keeps only what bears on sampled values. */
final class SclXml {
  private static final int MAX_FILE_MIB = 512;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_KEPT = 500_000;
  private static final int MAX_TOKEN_CHARS = 8 << 20;
  private static final int MAX_TEXT = 256;
  private static final int HEAD_BYTES = 256;
  private static final Pattern DECLARED =
      Pattern.compile("encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final Set<String> KEPT =
      Set.of(
          "Substation",
          "VoltageLevel",
          "Voltage",
          "Bay",
          "ConductingEquipment",
          "SubEquipment",
          "LNode",
          "Communication",
          "SubNetwork",
          "ConnectedAP",
          "SMV",
          "Address",
          "P",
          "IED",
          "AccessPoint",
          "Server",
          "LDevice",
          "LN0",
          "LN",
          "DataSet",
          "FCDA",
          "SampledValueControl",
          "DOI",
          "SDI",
          "DAI",
          "Val",
          "DataTypeTemplates",
          "LNodeType",
          "DO",
          "DOType",
          "SDO",
          "DA",
          "DAType",
          "BDA");

  private final Path file;
  private final Deque<Element> open = new ArrayDeque<>();
  private int skipping;
  private int kept;
  private long charsInToken;

  private SclXml(Path file) {
    this.file = file;
  }

  static Element read(Path file) throws InputException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      if (Files.size(file) > (long) MAX_FILE_MIB << 20) {
        throw beyondLimit(file, MAX_FILE_MIB + " MiB");
      }
      return new SclXml(file).parse(decoded(in));
    } catch (IOException e) {
      throw SmallFile.unreadable(file.toString(), e);
    } catch (XMLStreamException e) {
      String line =
          e.getLocation() == null ? "" : ":" + Math.max(1, e.getLocation().getLineNumber());
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new InputException(
          file + line + ": the XML cannot be read (" + cause + "). Export the file again.", e);
    }
  }

  /** Tools declare UTF-8 and save UTF-16, or put a blank line above the declaration. */
  private static Reader decoded(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    Matcher declared = DECLARED.matcher(new String(head, ISO_8859_1));
    boolean usable =
        declared.find()
            && !declared.group(1).matches("(?i)utf-?(16|32).*")
            && Charset.isSupported(declared.group(1));
    Charset charset =
        SavedText.marked(head).orElse(usable ? Charset.forName(declared.group(1)) : UTF_8);
    Reader reader = new BufferedReader(new InputStreamReader(in, charset));
    int c;
    do {
      reader.mark(1);
      c = reader.read();
    } while (c == '\uFEFF' || Character.isWhitespace(c));
    reader.reset();
    return reader;
  }

  private Element parse(Reader text) throws XMLStreamException, InputException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml = factory.createXMLStreamReader(new Guard(text));
    while (true) {
      charsInToken = 0;
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> start(xml);
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> characters(xml);
        case XMLStreamConstants.END_ELEMENT -> {
          if (skipping > 0) {
            skipping--;
          } else if (open.size() == 1) {
            return open.pop();
          } else {
            end();
          }
        }
        default -> {}
      }
    }
  }

  private void start(XMLStreamReader xml) throws InputException {
    if (open.size() + skipping >= MAX_DEPTH) {
      throw beyondLimit(file, MAX_DEPTH + " levels of nesting");
    } else if (open.isEmpty() && !xml.getLocalName().equals("SCL")) {
      throw new InputException(file + " is XML, but not SCL. Export an SCD, ICD, CID or IID file.");
    } else if (skipping > 0 || !(open.isEmpty() || isWanted(xml))) {
      skipping++;
      return;
    } else if (++kept > MAX_KEPT) {
      throw beyondLimit(file, MAX_KEPT + " elements on sampled values and types");
    }
    Element element = new Element(xml.getLocalName());
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = xml.getAttributeNamespace(i);
      String value = xml.getAttributeValue(i);
      if (namespace == null || namespace.isEmpty()) {
        element.attributes.put(
            xml.getAttributeLocalName(i), value.substring(0, Math.min(value.length(), MAX_TEXT)));
      }
    }
    open.push(element);
  }

  private boolean isWanted(XMLStreamReader xml) {
    return switch (xml.getLocalName()) {
      case "LN" -> String.valueOf(xml.getAttributeValue(null, "lnClass")).startsWith("T");
      case "DOI" -> String.valueOf(xml.getAttributeValue(null, "name")).matches("(Amp|Vol).*");
      default -> KEPT.contains(xml.getLocalName());
    };
  }

  private void characters(XMLStreamReader xml) {
    if (skipping == 0
        && !open.isEmpty()
        && !xml.isWhiteSpace()
        && open.element().text.length() < MAX_TEXT) {
      open.element().text +=
          xml.getText().substring(0, Math.min(xml.getTextLength(), MAX_TEXT)).strip();
    }
  }

  /** Most of a station's file is the datasets of relays that send no samples. */
  private void end() {
    Element element = open.pop();
    if (element.tag.equals("LN0") && element.all("SampledValueControl").findAny().isEmpty()) {
      kept -= 1 + (int) element.all("DataSet", "FCDA").count();
    } else {
      open.element().children.add(element);
    }
  }

  private static InputException beyondLimit(Path file, String limit) {
    return new InputException(
        file + " passes the limit of " + limit + ". Export the merging units alone.");
  }

  /** The parser holds a whole comment or attribute in memory, so their length needs a bound. */
  private final class Guard extends FilterReader {
    Guard(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      charsInToken += count;
      if (charsInToken > MAX_TOKEN_CHARS) {
        throw new IOException(
            "one tag or comment passes the limit of " + MAX_TOKEN_CHARS + " characters");
      }
      return count;
    }
  }
}
