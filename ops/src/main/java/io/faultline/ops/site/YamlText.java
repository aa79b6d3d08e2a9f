package io.faultline.ops.site;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** YAML text to nodes and back. Nodes keep their lines and their text as typed; none is run. */
final class YamlText {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_VALUES = 1_000_000;
  private static final int MAX_LINE = 100_000;

  private final String name;
  private int values;

  private YamlText(String name) {
    this.name = name;
  }

  static MappingNode parse(String text, String name) throws SiteException {
    YamlText yaml = new YamlText(name);
    // Text pasted from a web page or a PDF brings no-break spaces, which YAML takes for letters.
    MappingNode root = yaml.compose(text.replace('\u00A0', ' '));
    yaml.measure(root, 0);
    return root;
  }

  static String write(Node root) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    StringWriter out = new StringWriter();
    new Yaml(options).serialize(root, out);
    return out.toString();
  }

  private MappingNode compose(String text) throws SiteException {
    if (text.lines().anyMatch(line -> line.length() > MAX_LINE)) {
      throw new SiteException(
          name + " has a line of more than " + MAX_LINE + " characters. Break it into lines.");
    }
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_VALUES);
    options.setCodePointLimit(Integer.MAX_VALUE);
    try {
      ParserImpl parser = new ParserImpl(new NamedReader(text, name), options);
      if (new Composer(parser, new Resolver(), options).getSingleNode()
          instanceof MappingNode root) {
        return root;
      }
      throw new SiteException(
          name
              + ":1: this is not a site file, which has lines such as 'frequency_hz: 50'. 'faultline init' writes one to start from.");
    } catch (MarkedYAMLException e) {
      throw new SiteException(syntaxMessage(e, text));
    } catch (ReaderException e) {
      long line = text.chars().takeWhile(c -> c != e.getCodePoint()).filter(c -> c == '\n').count();
      throw new SiteException(
          "%s:%d: the control character U+%04X cannot stand in a site file. Check that this is the right file, and save it as plain UTF-8 text."
              .formatted(name, line + 1, e.getCodePoint()));
    } catch (YAMLException | IllegalArgumentException e) {
      throw new SiteException(
          name
              + ": this cannot be read as YAML ("
              + e.getMessage()
              + "). Compare it with what 'faultline init' writes.");
    }
  }

  private String syntaxMessage(MarkedYAMLException e, String text) {
    Mark mark = e.getProblemMark();
    Mark context = e.getContextMark();
    String line = text.lines().skip(mark.getLine()).findFirst().orElse("");
    String cure =
        line.contains("\t")
            ? "Use spaces in place of tabs."
            : "Check the indentation, the brackets and the space after each colon, and put quotes around a name that holds punctuation.";
    String begun =
        context == null || context.getLine() == mark.getLine()
            ? ""
            : ", in the part that starts on line " + (context.getLine() + 1);
    return "%s:%d: %s is not valid YAML (%s%s). %s"
        .formatted(
            name, mark.getLine() + 1, Mistakes.quoted(line.strip()), e.getProblem(), begun, cure);
  }

  /** Aliases can multiply a few lines without bound, or contain themselves. */
  private void measure(Node node, int depth) throws SiteException {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new SiteException(
          "%s:%d: with its aliases written out, the file passes the limit of %d values or %d levels. Remove the aliases that repeat or contain each other."
              .formatted(name, node.getStartMark().getLine() + 1, MAX_VALUES, MAX_DEPTH));
    }
    for (Node child : children(node)) {
      measure(child, depth + 1);
    }
  }

  private static List<Node> children(Node node) {
    if (node instanceof MappingNode map) {
      return map.getValue().stream()
          .flatMap(entry -> Stream.of(entry.getKeyNode(), entry.getValueNode()))
          .toList();
    }
    return node instanceof SequenceNode list ? list.getValue() : List.of();
  }

  /** Puts the file's name in each node's mark, as the rows of a CSV table have theirs. */
  private static final class NamedReader extends StreamReader {
    private final String file;

    NamedReader(String text, String file) {
      super(text);
      this.file = file;
    }

    @Override
    public Mark getMark() {
      return new Mark(file, getIndex(), getLine(), getColumn(), new int[0], 0);
    }
  }
}
