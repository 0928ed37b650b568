package dev.kmerlab.sites;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.SpectrumRows;
import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.analysis.SpectrumFit;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.value.KmerlabException;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * Where the errors of some reads' spectrum end, and where its first peak is. A model is only a second opinion here, since
 * smudges are wanted where it is in doubt, and it may take a weak peak for errors.
 */
record SpectrumStart(long solid, double firstPeak) {
    /** The errors of very deep reads make a peak of their own, below this share of the model's coverage. */
    private static final double DEEP_ERRORS = 0.1;

    /** The least share of the reads' k-mers in a peak. */
    private static final double LEAST_PEAK = 0.001;

    /** Empty if the spectrum shows no genome. */
    static Optional<SpectrumStart> of(NamedSet set) {
        Spectrum spectrum = set.spectrum();
        NavigableMap<Long, Long> rows = spectrum.rows();
        long[] kmers = new long[rows.isEmpty() ? 0 : 1 + (int) Math.min(rows.lastKey(), AllelePairs.MAX_COUNT)];
        rows.headMap((long) kmers.length).forEach((count, number) -> kmers[count.intValue()] = number);
        Optional<GenomeFit> model = model(set);
        int from =
                (int) Math.max(1, DEEP_ERRORS * model.map(GenomeFit::coverage).orElse(0.0));
        double least = LEAST_PEAK * spectrum.total();
        Optional<SpectrumStart> seen = FirstPeak.in(kmers, from, count -> least / count)
                // The repeats of an assembly make peaks too, but those hold few of its k-mers.
                .filter(peak -> model.isPresent()
                        || SpectrumRows.occurrences(rows.tailMap((long) peak.valley())) > spectrum.total() / 3.0)
                .map(peak -> new SpectrumStart(peak.valley(), peak.top()));
        return model.map(fit -> new SpectrumStart(
                        Math.min(fit.solid(), seen.map(SpectrumStart::solid).orElse(Long.MAX_VALUE)),
                        seen.map(SpectrumStart::firstPeak).orElse(fit.coverage())))
                .or(() -> seen);
    }

    private static Optional<GenomeFit> model(NamedSet set) {
        try {
            return Optional.of(SpectrumFit.of(set));
        } catch (KmerlabException e) {
            if (e.kind() != KmerlabException.Kind.NO_ANSWER) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
