package dev.winnow.bench.simulation;

import java.util.List;

/** One contender at one capacity. */
public record Run(Contender contender, Capacity capacity) {

  /** Returns each contender at each capacity that it supports, capacity by capacity. */
  public static List<Run> grid(List<Contender> contenders, List<Capacity> capacities) {
    return capacities.stream()
        .flatMap(capacity -> contenders.stream().map(contender -> new Run(contender, capacity)))
        .filter(run -> run.contender.objectionTo(run.capacity).isEmpty())
        .toList();
  }
}
