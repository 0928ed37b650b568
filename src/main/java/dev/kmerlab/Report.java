package dev.kmerlab;

import tech.tablesaw.api.Table;

/** The result of an analysis that has a main table and a main figure. A notebook shows both, under its text. */
public interface Report {
    Table table();

    Plot plot();
}
