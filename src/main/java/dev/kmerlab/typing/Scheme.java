package dev.kmerlab.typing;

import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.table.DelimitedText;
import dev.kmerlab.table.TableHints;
import dev.kmerlab.table.TextRow;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A PubMLST scheme: its loci, the locus and number of each allele, and the sequence type of each profile. */
final class Scheme {
    private static final String NONE = "-";
    private static final Pattern ALLELE = Pattern.compile("(?s)(.+)[_-]([^_-]+)");
    private static final Pattern NUMBER = Pattern.compile("0*(\\d+?)(?:[.,]0+)?");

    /** Columns that PubMLST adds to the profiles, and that may hold only numbers. */
    private static final Set<String> NOTES =
            Set.of("cc", "clonal_complex", "clade", "mlst_clade", "lineage", "species");

    private static final Comparator<String> BY_VALUE =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    /** As the table spells them, in its order. */
    final List<String> loci;

    /** For each allele the place of its locus, or -1 if the table has no such column. */
    final int[] locusOf;

    private final List<String> numbers;
    private final Map<List<String>, String> types = new HashMap<>();

    Scheme(Input profiles, List<String> alleles, Monitor monitor) {
        DelimitedText table = DelimitedText.read(profiles, TableHints.NONE.withHeader(true), monitor);
        List<String> keys = table.columns().stream().map(Scheme::key).toList();
        int type = keys.contains("st") ? keys.indexOf("st") : 0;
        if (!keys.get(type).endsWith("st")) {
            throw new KmerlabException(
                    table.name() + ": a table of profiles has the column ST and then the loci, but its"
                            + " columns are " + CohortTables.some(table.columns()));
        }
        List<Matcher> names = alleles.stream().map(Scheme::split).toList();
        Set<String> given = names.stream().map(name -> key(name.group(1))).collect(Collectors.toSet());
        List<Integer> columns = IntStream.range(0, keys.size())
                .filter(column -> column != type && given.contains(keys.get(column)))
                .boxed()
                .toList();
        for (int column = type + 1; column < keys.size(); column++) {
            if (!columns.contains(column) && (columns.isEmpty() || isLocus(table, column))) {
                throw new KmerlabException(table.name() + ": no allele was given for the locus '"
                        + table.columns().get(column) + "'; give the files of all loci, with names such as "
                        + table.columns().get(column) + "_1");
            }
        }
        if (columns.isEmpty()) {
            throw new KmerlabException(table.name() + ": a table of profiles needs the loci after the column ST");
        }
        loci = columns.stream().map(table.columns()::get).toList();
        List<String> used = columns.stream().map(keys::get).toList();
        locusOf = names.stream()
                .mapToInt(name -> used.indexOf(key(name.group(1))))
                .toArray();
        numbers = names.stream().map(name -> plain(name.group(2))).toList();
        List<String> strays =
                given.stream().filter(locus -> !used.contains(locus)).sorted().toList();
        if (!strays.isEmpty()) {
            monitor.warning(table.name() + ": has no column for the alleles of " + CohortTables.some(strays)
                    + ", so those are left out");
        }
        table.rows().forEach(row -> addProfile(table.name(), row, type, columns));
        if (types.isEmpty()) {
            throw new KmerlabException(table.name() + ": has a header, but no profile");
        }
    }

    /** The sequence type, and then each locus as mlst writes it. */
    List<String> row(List<Call> calls) {
        List<List<Call>> byLocus =
                loci.stream().<List<Call>>map(_ -> new ArrayList<>()).toList();
        calls.stream()
                .filter(call -> locusOf[call.allele()] >= 0)
                .forEach(call -> byLocus.get(locusOf[call.allele()]).add(call));
        List<String> profile = byLocus.stream().map(this::cell).toList();
        boolean isExact = profile.stream().noneMatch(cell -> cell.equals(NONE));
        return Stream.concat(Stream.of(isExact ? types.getOrDefault(profile, NONE) : NONE), profile.stream())
                .toList();
    }

    private String cell(List<Call> calls) {
        String complete = calls.stream()
                .filter(call -> call.match().compareTo(Call.Match.EXACT) <= 0)
                .flatMap(call -> Stream.concat(Stream.of(call.allele()), call.also().stream()))
                .map(numbers::get)
                .distinct()
                .sorted(BY_VALUE)
                .collect(Collectors.joining(","));
        return !complete.isEmpty()
                ? complete
                : calls.stream()
                        .min(Comparator.comparing(Call::match).thenComparingDouble(call -> -call.identity()))
                        .map(call -> call.match() == Call.Match.NOVEL
                                ? "~" + numbers.get(call.allele())
                                : numbers.get(call.allele()) + "?")
                        .orElse(NONE);
    }

    private void addProfile(String file, TextRow row, int column, List<Integer> columns) {
        String type = plain(row.cells().get(column));
        List<String> profile =
                columns.stream().map(row.cells()::get).map(Scheme::plain).toList();
        if (type.isEmpty() || profile.contains("")) {
            throw new KmerlabException(file + ": line " + row.line() + ": a profile needs its ST and every locus");
        }
        String earlier = types.putIfAbsent(profile, type);
        if (earlier != null && !earlier.equals(type)) {
            throw new KmerlabException(
                    file + ": line " + row.line() + ": ST " + type + " has the same alleles as ST " + earlier);
        }
    }

    /** Without its alleles, a locus would be passed over as a note, and the other loci would give a wrong type. */
    private static boolean isLocus(DelimitedText table, int column) {
        return !NOTES.contains(key(table.columns().get(column)))
                && table.rows()
                        .map(row -> row.cells().get(column))
                        .allMatch(
                                cell -> cell.equals("N") || NUMBER.matcher(cell).matches());
    }

    private static Matcher split(String allele) {
        Matcher name = ALLELE.matcher(allele);
        if (!name.matches()) {
            throw new KmerlabException(
                    "with profiles, an allele is named by its locus and number, as adk_3 is, and not '" + allele + "'");
        }
        return name;
    }

    /** Some schemes pad short names of loci with underscores. */
    private static String key(String locus) {
        return locus.toLowerCase(Locale.ROOT).replaceFirst("(?<=[^_])_+$", "");
    }

    /** A spreadsheet may have written 3 as 3.0, and a scheme as 0003. */
    private static String plain(String cell) {
        Matcher number = NUMBER.matcher(cell);
        return number.matches() ? number.group(1) : cell;
    }
}
