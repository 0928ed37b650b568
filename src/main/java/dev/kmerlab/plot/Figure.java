package dev.kmerlab.plot;

/** What a plot shows, apart from how it is drawn. */
public sealed interface Figure permits Lines, HeatMap {
    String title();

    Figure titled(String title);

    String text(TextStyle style);
}
