package dev.kmerlab.table;

import dev.kmerlab.query.Composition;
import dev.kmerlab.query.Neighbourhood;
import dev.kmerlab.query.WindowScan.Window;
import dev.kmerlab.value.HapmerRow;
import dev.kmerlab.value.ScreenRow;
import dev.kmerlab.value.SearchHit;

/** The columns of the rows that the API streams. */
public final class Schemas {
    public static final Schema<ScreenRow> SCREEN = Schema.<ScreenRow>of()
            .text("id", ScreenRow::id)
            .whole("length", ScreenRow::length)
            .whole("kmers", ScreenRow::kmers)
            .whole("found", ScreenRow::found)
            .real("median", ScreenRow::median);

    public static final Schema<HapmerRow> HAPMERS = Schema.<HapmerRow>of()
            .text("id", HapmerRow::id)
            .whole("length", HapmerRow::length)
            .whole("kmers", HapmerRow::kmers)
            .whole("mother", HapmerRow::mother)
            .whole("father", HapmerRow::father)
            .text("parent", HapmerRow::parent);

    public static final Schema<SearchHit> SEARCH = Schema.<SearchHit>of()
            .text("query", SearchHit::query)
            .text("sample", SearchHit::sample)
            .whole("kmers", SearchHit::kmers)
            .whole("found", SearchHit::found)
            .real("fraction", SearchHit::fraction);

    public static final Schema<Neighbourhood.Hit> NEAR = Schema.<Neighbourhood.Hit>of()
            .text("kmer", Neighbourhood.Hit::kmer)
            .whole("count", Neighbourhood.Hit::count)
            .whole("mismatches", Neighbourhood.Hit::mismatches);

    public static final Schema<Window> WINDOWS = Schema.<Window>of()
            .text("id", Window::id)
            .whole("start", Window::start)
            .whole("end", Window::end)
            .whole("kmers", Window::kmers)
            .whole("found", Window::found)
            .real("mean", Window::mean)
            .real("median", Window::median)
            .real("gc", Window::gc);

    private Schemas() {}

    public static Schema<Composition.Row> composition(Composition composition) {
        Schema<Composition.Row> schema = Schema.<Composition.Row>of().text("id", Composition.Row::id);
        for (String kmer : composition.kmers()) {
            int column = schema.fields().size() - 1;
            schema = schema.whole(kmer, row -> row.counts()[column]);
        }
        return schema;
    }
}
