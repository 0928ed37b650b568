package dev.kmerlab.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.WholeBytes;
import dev.kmerlab.io.bytes.WholeText;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A histogram as counters print it: rows of a count and its k-mers, under any title. Histex's listing and meryl's
 * statistics have more columns, and say what k is, as does {@link FastkHistogram FastK's binary file}.
 *
 * @param warnings what the file seems to lack
 * @param notes the same, where that is too little to matter much
 */
public record HistogramFile(NavigableMap<Long, Long> rows, OptionalInt k, List<String> warnings, List<String> notes) {
    private static final int MAX_MEGABYTES = 32;
    private static final int MAX_TITLE_LINES = 30;
    static final int MAX_K = 1000;

    private static final Pattern LISTING =
            Pattern.compile("Histogram of unique (\\d{1,3})-mers of .*|Number of (\\d{1,3})-mers that are:");
    private static final Pattern KAT = Pattern.compile("# Kmer value: ?(\\d{1,3})");
    private static final Pattern INSTANCES = Pattern.compile("Histogram of \\d+-mer instances of .*");
    private static final Pattern ROW = Pattern.compile("(?:[<>]= *)?[-+]?\\d[\\d.]*+(?:[eE]\\+?\\d+)?(?:[\\h,;:|].*)?");
    private static final Pattern SEPARATOR = Pattern.compile("\\h*+[,;:|]\\h*+|\\h++");

    /** Not the error of a spreadsheet, such as #REF!, which stands where a count was. */
    private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[!?]|N/A)");

    /** Nearly every line, of which a large genome has many thousands. */
    private static final Pattern PLAIN = Pattern.compile("(\\d{1,18})[ \\t](\\d{1,18})");

    /** The meryl of the Celera Assembler follows each row with running totals. */
    private static final Pattern FRACTION = Pattern.compile("[01]\\.\\d{4,}");

    /** Not 1.000, which is a thousand in much of the world. */
    private static final Pattern WHOLE = Pattern.compile("\\d{1,19}(\\.00?)?|\\d(\\.\\d{1,18})?[eE]\\+?\\d\\d?");

    /** Takes k too, if the user has said what it is. */
    public static HistogramFile read(Input input, OptionalInt k) {
        if (k.isPresent() && (k.getAsInt() < 1 || k.getAsInt() > MAX_K)) {
            throw new UsageException("k must be from 1 to " + MAX_K + ", not " + k.getAsInt());
        }
        byte[] bytes = WholeBytes.read(input, MAX_MEGABYTES);
        HistogramFile file = FastkHistogram.parse(bytes, input.name())
                .orElseGet(() -> parse(
                        WholeText.read(Input.of(input.name(), bytes), Optional.of(charsetOf(bytes)), MAX_MEGABYTES),
                        input.name()));
        if (k.isPresent() && file.k.isPresent() && !k.equals(file.k)) {
            throw new KmerlabException(input.name() + ": has k = " + file.k.getAsInt() + ", not " + k.getAsInt());
        }
        return k.isPresent() ? new HistogramFile(file.rows, k, file.warnings, file.notes) : file;
    }

    /** Only titles and errors have letters, so any code page will do for what is not UTF-8. */
    private static Charset charsetOf(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException _) {
            return ISO_8859_1;
        }
    }

    private static HistogramFile parse(String text, String name) {
        NavigableMap<Long, Long> rows = new TreeMap<>();
        OptionalInt stated = OptionalInt.empty();
        OptionalInt ofKat = OptionalInt.empty();
        boolean isLumped = false;
        int number = 0;
        int titles = 0;
        KmerlabException damagedFirstRow = null;
        for (String raw : text.lines().toList()) {
            number++;
            Matcher plain = PLAIN.matcher(raw);
            if (plain.matches()
                    && rows.putIfAbsent(Long.valueOf(plain.group(1)), Long.valueOf(plain.group(2))) == null) {
                continue;
            }
            String line = raw.replace('"', ' ').replace('\u00a0', ' ').strip();
            Matcher listing = LISTING.matcher(line);
            Matcher kat = KAT.matcher(line);
            if (kat.matches()) {
                ofKat = OptionalInt.of(Integer.parseInt(kat.group(1)));
            }
            if (COMMENT.matcher(line).lookingAt()
                    || SEPARATOR.splitAsStream(line).allMatch(String::isEmpty)) {
                continue;
            }
            if (ROW.matcher(line).matches()) {
                isLumped |= line.startsWith(">=");
                // A row for the lowest counts together says nothing about any of them.
                if (!line.startsWith("<=")) {
                    add(rows, line.replace(">=", "").strip(), stated.isPresent(), name + ": line " + number);
                }
            } else if (!rows.isEmpty() || ++titles > MAX_TITLE_LINES) {
                throw notARow(name + ": line " + number, line);
            } else if (INSTANCES.matcher(line).matches()) {
                throw new KmerlabException(name + ": counts occurrences, not k-mers; run Histex without -k");
            } else if (listing.matches()) {
                stated = OptionalInt.of(Integer.parseInt(listing.group(listing.group(1) == null ? 2 : 1)));
            } else {
                String[] cells = SEPARATOR.splitAsStream(line).toArray(String[]::new);
                boolean looksLikeRow = (cells.length == 2
                                || (cells.length == 3 && whole(cells[1]).isPresent()))
                        && whole(cells[cells.length - 1]).isPresent();
                damagedFirstRow = looksLikeRow ? notARow(name + ": line " + number, line) : null;
            }
        }
        if (rows.isEmpty()) {
            throw new KmerlabException(name + ": is not a histogram, which has rows of a count and its k-mers");
        } else if (damagedFirstRow != null && rows.firstKey() > 1) {
            throw damagedFirstRow;
        }
        requireSingleCounts(rows, name);
        rows.remove(0L);
        boolean hadZeros = rows.values().removeIf(kmers -> kmers == 0);
        Optional<LastRow.Loss> loss = LastRow.loss(rows, isLumped, hadZeros);
        return new HistogramFile(
                rows,
                stated.isPresent() ? stated : ofKat,
                loss.filter(LastRow.Loss::isLarge).map(LastRow.Loss::text).stream()
                        .toList(),
                loss.filter(one -> !one.isLarge()).map(LastRow.Loss::text).stream()
                        .toList());
    }

    private static void add(Map<Long, Long> rows, String line, boolean isListing, String place) {
        String[] cells = SEPARATOR.split(line);
        if (cells.length < 2 || !(isListing || Stream.of(cells).skip(2).allMatch(FRACTION.asMatchPredicate()))) {
            throw notARow(place, line);
        }
        long count = whole(cells[0]).orElseThrow(() -> notARow(place, line));
        if (rows.put(count, whole(cells[1]).orElseThrow(() -> notARow(place, line))) != null) {
            throw new KmerlabException(place + " is a second row for count " + count);
        }
    }

    private static OptionalLong whole(String cell) {
        try {
            return WHOLE.matcher(cell).matches()
                    ? OptionalLong.of(new BigDecimal(cell).longValueExact())
                    : OptionalLong.empty();
        } catch (ArithmeticException _) {
            return OptionalLong.empty();
        }
    }

    private static KmerlabException notARow(String place, String line) {
        return new KmerlabException(
                place + " is not a histogram's row, which is a count and its k-mers in plain digits: "
                        + DelimitedText.quote(line));
    }

    /** Jellyfish can put several counts in each row. Doubled counts look the same, and have no model either. */
    private static void requireSingleCounts(NavigableMap<Long, Long> rows, String name) {
        long[] counts =
                rows.keySet().stream().limit(20).mapToLong(Long::longValue).toArray();
        if (counts.length == 20
                && counts[1] - counts[0] > 1
                && IntStream.range(2, counts.length)
                        .allMatch(i -> counts[i] - counts[i - 1] == counts[1] - counts[0])) {
            throw new KmerlabException(name + ": its counts rise by " + (counts[1] - counts[0])
                    + "; a histogram needs a row for each count");
        }
    }
}
