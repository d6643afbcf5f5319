package dev.luxsteer.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.luxsteer.text.Text;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** Parses YAML to nodes, never to objects: nodes keep their lines, and tags construct nothing. */
public final class YamlFiles {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_ALIASES = 200;

  /** Text pasted from a web page has these, and YAML would fail on some later line. */
  private static final Pattern NO_BREAK_SPACE =
      Pattern.compile("(?m)^(?:[ -]*|[^#'\"\n]*[:,] *)\\xA0");

  private YamlFiles() {}

  static MappingNode parse(String source, String text) {
    Matcher blank = NO_BREAK_SPACE.matcher(text);
    if (blank.find()) {
      throw InputException.at(
          source, lineAt(text, blank.start()), "this line has a no-break space; retype its spaces");
    }
    var options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    options.setMergeOnCompose(true);
    try {
      Node root = new Yaml(options).compose(new StringReader(text));
      if (root == null) {
        return empty();
      }
      if (root instanceof MappingNode mapping) {
        return mapping;
      }
      throw InputException.at(source, line(root), "expected 'key: value' settings");
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw InputException.at(source, mark == null ? 1 : mark.getLine() + 1, syntaxProblem(e));
    } catch (ReaderException e) {
      long line = lineAt(text, Math.max(0, text.indexOf(e.getCodePoint())));
      String character = Text.quote(Character.toString(e.getCodePoint()));
      throw InputException.at(
          source, line, "the character " + character + " is not allowed in YAML");
    } catch (YAMLException e) {
      throw new InputException(source + ": " + Text.printable(String.valueOf(e.getMessage())));
    }
  }

  /** A mapping as JSON in which every scalar is text. It may have no anchors. */
  public static JsonNode asJson(String text) {
    return json(parse("", text));
  }

  private static JsonNode json(Node node) {
    if (node.getAnchor() != null) {
      throw new InputException("anchors are not allowed here");
    } else if (node instanceof ScalarNode scalar) {
      return node.getTag().equals(Tag.NULL)
          ? NullNode.getInstance()
          : TextNode.valueOf(scalar.getValue());
    } else if (node instanceof SequenceNode list) {
      return Json.MAPPER
          .createArrayNode()
          .addAll(list.getValue().stream().map(YamlFiles::json).toList());
    }
    ObjectNode object = Json.object();
    for (NodeTuple member : ((MappingNode) node).getValue()) {
      object.set(json(member.getKeyNode()).asText(), json(member.getValueNode()));
    }
    return object;
  }

  static MappingNode empty() {
    return new MappingNode(Tag.MAP, List.of(), DumperOptions.FlowStyle.FLOW);
  }

  static int line(Node node) {
    return node.getStartMark() == null ? 1 : node.getStartMark().getLine() + 1;
  }

  private static long lineAt(String text, int index) {
    return text.substring(0, index + 1).lines().count();
  }

  /** Leaves out the parser's excerpt of the file, which might show a password. */
  private static String syntaxProblem(MarkedYAMLException e) {
    String problem = String.valueOf(e.getProblem());
    if (problem.contains("TAB")) {
      return "YAML does not allow a tab here; use spaces";
    }
    Mark start = e.getContextMark();
    String context =
        start == null ? "" : " (" + e.getContext() + " from line " + (start.getLine() + 1) + ")";
    return "not valid YAML: " + Text.printable(problem) + context;
  }
}
