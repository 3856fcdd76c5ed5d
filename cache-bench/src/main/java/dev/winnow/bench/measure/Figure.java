package dev.winnow.bench.measure;

import dev.winnow.bench.benchmark.Metric;

/**
 * A measured value.
 *
 * @param value the mean of all iterations of all forks; for a maximum, the highest
 * @param error half the width of the mean's 95% confidence interval, or NaN if there is none
 */
public record Figure(Case of, Metric metric, double value, double error) {}
