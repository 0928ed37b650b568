package dev.kmerlab.taxonomy;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lineages of some taxids, from {@code nodes.dmp}, {@code names.dmp} and any {@code merged.dmp}. It holds eight bytes for
 * each node, and the rank and name of only the taxa that are wanted.
 */
final class NcbiDump {
    /** Dumps that are made from GTDB use all of 32 bits. */
    static final long MAX_TAXID = 0xffff_ffffL;

    /** Six times as many as NCBI has. */
    private static final int MAX_NODES = 1 << 24;

    private final Path folder;
    private final Monitor monitor;
    private final Path nodesFile;
    private final Path namesFile;

    /** A taxid in the high half and its parent's in the low, sorted. */
    private final LongArrayList links = new LongArrayList();

    NcbiDump(Path folder, Monitor monitor) {
        this.folder = folder;
        this.monitor = monitor;
        nodesFile = required("nodes.dmp");
        namesFile = required("names.dmp");
    }

    /**
     * @param taxids for each sample; 0 for one that gets no lineage
     * @param samples their names, for messages
     */
    List<List<Taxon>> lineages(long[] taxids, List<String> samples) {
        readLinks();
        List<LongArrayList> paths =
                Arrays.stream(current(taxids, samples)).mapToObj(this::path).toList();
        LongSet wanted = new LongOpenHashSet();
        paths.forEach(wanted::addAll);
        Long2ObjectOpenHashMap<Taxon> taxa = describe(wanted);
        return paths.stream()
                .map(path -> path.longStream()
                        .mapToObj(taxid -> requireNonNull(taxa.get(taxid)))
                        .toList()
                        .reversed())
                .toList();
    }

    private void readLinks() {
        DumpLine.forEach(nodesFile, line -> {
            if (links.size() == MAX_NODES) {
                throw new KmerlabException(Kind.LIMIT, nodesFile + ": has more than " + MAX_NODES + " nodes");
            }
            links.add(line.taxid(0) << Integer.SIZE | line.taxid(1));
        });
        Arrays.sort(links.elements(), 0, links.size());
        for (int i = 1; i < links.size(); i++) {
            long taxid = links.getLong(i) >>> Integer.SIZE;
            if (taxid == links.getLong(i - 1) >>> Integer.SIZE && links.getLong(i) != links.getLong(i - 1)) {
                throw new KmerlabException(nodesFile + ": gives the taxid " + taxid + " two parents");
            }
        }
    }

    /** -1 for a taxid that has no node. */
    private long parent(long taxid) {
        int found = Arrays.binarySearch(links.elements(), 0, links.size(), taxid << Integer.SIZE);
        int at = found < 0 ? -found - 1 : found;
        return at < links.size() && links.getLong(at) >>> Integer.SIZE == taxid ? links.getLong(at) & MAX_TAXID : -1;
    }

    /** The same taxids, but for those that have been merged into others. */
    private long[] current(long[] taxids, List<String> samples) {
        LongSet unknown = LongOpenHashSet.toSet(Arrays.stream(taxids).filter(id -> id != 0 && parent(id) < 0));
        Long2LongOpenHashMap merged = new Long2LongOpenHashMap();
        file("merged.dmp")
                .filter(_ -> !unknown.isEmpty())
                .ifPresent(file -> DumpLine.forEach(file, line -> {
                    if (unknown.contains(line.taxid(0)) && parent(line.taxid(1)) >= 0) {
                        merged.put(line.taxid(0), line.taxid(1));
                    }
                }));
        List<String> moved = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (int sample = 0; sample < taxids.length; sample++) {
            if (merged.containsKey(taxids[sample])) {
                moved.add(taxids[sample] + " into " + merged.get(taxids[sample]));
            } else if (unknown.contains(taxids[sample])) {
                missing.add(taxids[sample] + " of " + samples.get(sample));
            }
        }
        if (!missing.isEmpty()) {
            throw new KmerlabException(nodesFile + ": lacks taxids of the sheet: " + CohortTables.some(missing)
                    + "; take a dump as new as the genomes, with its merged.dmp, or leave those out with --without");
        } else if (!moved.isEmpty()) {
            monitor.warning(
                    "taxids of the sheet have been merged, and the new ones are used: " + CohortTables.some(moved));
        }
        return Arrays.stream(taxids).map(id -> merged.getOrDefault(id, id)).toArray();
    }

    /** From a taxid upwards, without the root. */
    private LongArrayList path(long taxid) {
        LongArrayList path = new LongArrayList();
        for (long at = taxid; taxid != 0 && at != Taxon.ROOT.id(); at = parent(at)) {
            if (path.contains(at)) {
                throw new KmerlabException(nodesFile + ": has a cycle, in which each taxid is the child of the next: "
                        + path.longStream()
                                .skip(path.indexOf(at))
                                .mapToObj(id -> id + ", ")
                                .collect(Collectors.joining())
                        + at);
            } else if (parent(at) < 0) {
                throw new KmerlabException(
                        nodesFile + ": lacks the taxid " + at + ", which is the parent of " + path.topLong());
            } else if (path.size() == SheetLineages.MAX_DEPTH) {
                throw new KmerlabException(
                        Kind.LIMIT,
                        nodesFile + ": the taxid " + taxid + " has more than " + path.size() + " ancestors");
            }
            path.add(at);
        }
        return path;
    }

    private Long2ObjectOpenHashMap<Taxon> describe(LongSet wanted) {
        Long2ObjectOpenHashMap<String> names = new Long2ObjectOpenHashMap<>();
        DumpLine.forEach(namesFile, line -> {
            if (wanted.contains(line.taxid(0)) && line.text(3).equals("scientific name")) {
                names.put(line.taxid(0), line.text(1));
            }
        });
        Long2ObjectOpenHashMap<Taxon> taxa = new Long2ObjectOpenHashMap<>();
        DumpLine.forEach(nodesFile, line -> {
            long taxid = line.taxid(0);
            if (wanted.contains(taxid)) {
                String name = names.get(taxid);
                if (name == null) {
                    throw new KmerlabException(namesFile + ": has no scientific name for the taxid " + taxid);
                }
                taxa.put(taxid, new Taxon(taxid, line.text(2), name));
            }
        });
        return taxa;
    }

    private Optional<Path> file(String name) {
        return Stream.of(name, name + ".gz")
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private Path required(String name) {
        return file(name)
                .orElseThrow(() -> new KmerlabException(folder + ": has no " + name
                        + "; the taxonomy is the folder that NCBI's taxdump.tar.gz unpacks to"));
    }
}
