package dev.kmerlab.plot.chart;

/** Words beside a point of a chart. An image leaves out a note that would cover an earlier one, and text has none. */
public record Note(double x, double y, String text) {}
