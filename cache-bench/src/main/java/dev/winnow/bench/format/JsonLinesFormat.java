package dev.winnow.bench.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** One JSON object a line. Its fields are chosen as a table's columns are. */
final class JsonLinesFormat implements LineFormat {
  @Override
  public String name() {
    return "jsonl";
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  /** Also claims a whole JSON document, to refuse it rather than let it pass for keys. */
  @Override
  public boolean recognizes(TraceInput input) throws IOException {
    return input.mostLinesAre(
            line -> line.startsWith("{") && line.substring(1).strip().startsWith("\""))
        || isDocument(input);
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    if (isDocument(input)) {
      throw input.error(
          "this is one JSON document, and a trace has one object a line; jq -c '.[]' makes that of an array");
    }
    JsonMapper json =
        JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    List<String> names = fieldNames(input, json);
    Columns columns = new Columns(names, input, new Amounts(input.options().decimalMark(), false));
    forEachLine(
        input,
        sink,
        line -> {
          JsonNode object = parse(line, json);
          columns.read(column -> text(object, names.get(column)), sink);
        });
    columns.noteOddities(sink);
  }

  private static boolean isDocument(TraceInput input) throws IOException {
    return !input.sample().isEmpty()
        && input.sample().get(0).text().strip().matches("[\\[{]|\\[\\s*+\\{.*");
  }

  private static List<String> fieldNames(TraceInput input, JsonMapper json) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (Line line : input.sample()) {
      try {
        parse(line.text(), json)
            .fieldNames()
            .forEachRemaining(name -> names.add(name.toLowerCase(Locale.ROOT)));
      } catch (BadLineException e) {
        // It is reported in its turn, unless that turn would never come.
        if (names.isEmpty() && !input.options().skipBadLines()) {
          input.reject(line.number(), e);
        }
      }
    }
    if (names.isEmpty()) {
      throw input.error("its first lines hold no JSON object with a field");
    }
    return List.copyOf(names);
  }

  private static JsonNode parse(String line, JsonMapper json) {
    try {
      JsonNode object = json.readTree(line);
      if (object.isObject()) {
        return object;
      }
      throw BadLineException.expected("one JSON object", line);
    } catch (JsonProcessingException | NumberFormatException e) {
      throw BadLineException.expected("one well-formed JSON object", line);
    }
  }

  /** Returns a field as a table would hold it: empty if it is absent or null. */
  private static String text(JsonNode object, String name) {
    JsonNode value = null;
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (field.getKey().toLowerCase(Locale.ROOT).equals(name)) {
        if (value != null) {
          throw new BadLineException("two fields are named " + BadLineException.quote(name));
        }
        value = field.getValue();
      }
    }
    if (value == null || value.isNull()) {
      return "";
    }
    return value.isContainerNode() ? value.toString() : value.asText();
  }
}
