package dev.winnow.bench.cli;

import static java.util.stream.Collectors.joining;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.output.Table;
import dev.winnow.bench.simulation.Reference;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyDefinition;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code winnow policies}. */
@Command(
    name = "policies",
    description = "Lists each policy with its parameters, its complexity and when to use it.",
    footerHeading = "%nExamples:%n",
    footer = {"  winnow policies", "  winnow policies --policy-jar my-policy.jar --output json"})
public final class PoliciesCommand implements Runnable {
  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  @Mixin private OutputOption output = new OutputOption();

  @Override
  public void run() {
    Table table = new Table(List.of("name", "parameters", "complexity", "when_to_use"));
    for (PolicyDefinition policy : PolicyCatalog.installed().definitions()) {
      String parameters =
          policy.defaults().entrySet().stream()
              .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
              .collect(joining(","));
      String aliases =
          policy.aliases().isEmpty() ? "" : " (also " + String.join(", ", policy.aliases()) + ")";
      table.add(row(policy.name(), parameters, policy.complexity(), policy.advice() + aliases));
    }
    for (Reference reference : Reference.values()) {
      table.add(row(reference.label(), "", reference.complexity(), reference.description()));
    }
    table.print(output.format(), command.commandLine().getOut());
  }

  private static List<Cell> row(String... texts) {
    return Stream.of(texts).map(Cell::text).toList();
  }
}
