package dev.winnow.bench.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.html.HtmlEscapers;
import dev.winnow.bench.output.Cell;
import dev.winnow.bench.output.SafeText;
import java.util.List;
import java.util.stream.IntStream;

/** A page that is built from top to bottom. Whatever text it is given stays text. */
public final class Report {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** Starts a page. */
  public Report(String title) {
    this.title = title;
    add("h1", title);
  }

  /** Starts a section. */
  public Report heading(String text) {
    return add("h2", text);
  }

  /** Adds a paragraph. */
  public Report text(String text) {
    return add("p", text);
  }

  /** Adds a paragraph that stands out. */
  public Report finding(String text) {
    return append("<p class=\"finding\">" + escape(text) + "</p>");
  }

  /** Adds lines to copy. */
  public Report code(String code) {
    return append(code.lines().map(Report::escape).collect(joining("\n", "<pre>", "</pre>")));
  }

  /** Adds a table, which the reader can sort. An underscore in a column's name shows as a space. */
  public Report table(String title, List<String> columns, List<List<Cell>> rows) {
    List<String> alignments =
        IntStream.range(0, columns.size())
            .mapToObj(i -> rows.stream().anyMatch(row -> row.get(i).value() instanceof Number))
            .map(numeric -> numeric ? " class=\"number\"" : "")
            .toList();
    add("h3", title).append("<div class=\"scrolls\"><table><thead><tr>");
    for (int i = 0; i < columns.size(); i++) {
      append("<th" + alignments.get(i) + ">" + escape(columns.get(i).replace('_', ' ')) + "</th>");
    }
    append("</tr></thead><tbody>");
    for (List<Cell> row : rows) {
      append(
          IntStream.range(0, columns.size())
              .mapToObj(i -> cell(row.get(i), alignments.get(i)))
              .collect(joining("", "<tr>", "</tr>")));
    }
    return append("</tbody></table></div>");
  }

  /** Adds a chart. */
  public Report chart(Chart chart) {
    return choiceOfCharts(List.of(chart), 0);
  }

  /** Adds charts that share one place, where the reader picks one by its title. */
  public Report choiceOfCharts(List<Chart> charts, int shownFirst) {
    String json = JSON.valueToTree(charts).toString();
    return append(
        "<figure data-shown=\"%s\" data-charts='%s'></figure>"
            .formatted(
                shownFirst, json.replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;")));
  }

  /** Returns the whole page, which needs no other file and no network. */
  public String html() {
    return Page.around(escape(title), body.toString());
  }

  private static String cell(Cell cell, String alignment) {
    String value = cell.value() instanceof Number number ? " data-value=\"" + number + "\"" : "";
    return "<td" + alignment + value + ">" + escape(cell.shown()) + "</td>";
  }

  private Report add(String tag, String text) {
    return append("<" + tag + ">" + escape(text) + "</" + tag + ">");
  }

  private Report append(String html) {
    body.append(html).append('\n');
    return this;
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(SafeText.forTerminal(text));
  }
}
