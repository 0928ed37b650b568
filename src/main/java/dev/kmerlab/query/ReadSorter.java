package dev.kmerlab.query;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.reads.AlignmentReader;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Turnstile;
import dev.kmerlab.work.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Copies reads into the outputs of the bins that a judge chooses for them, in their order and with pairs whole. */
final class ReadSorter implements AutoCloseable {
    /** A batch this large is judged alone and written in slices, so that memory holds only one. */
    private static final int LARGE_BYTES = 4 * FragmentReader.BATCH_BYTES;

    private final Job job;
    private final Workers workers;
    private final List<WholeRecords> readers = new ArrayList<>();
    private final List<ReadOutput> outputs = new ArrayList<>();
    private final List<OutputFile> logs = new ArrayList<>();
    private final LetterCensus census = new LetterCensus();
    private final Turnstile turnstile = new Turnstile();
    private String bamRemedy = "";
    private long inputBytes;
    private long batches;

    /** Serves one thread. */
    interface Judge {
        /** The records of each bin. */
        List<BitSet> sort(Fragments batch, LetterCensus census);

        /** What it has to say of the batch that it sorted last. */
        default TextBuffer log() {
            return new TextBuffer();
        }
    }

    ReadSorter(String stage, Job job) {
        this.job = job;
        workers = job.workers(stage);
    }

    /** Opens one file, or two of mates, for the outputs that it has. */
    void read(List<Input> inputs) {
        read(inputs, outputs.stream().anyMatch(ReadOutput::isBam), "end the output's name in .bam");
    }

    /**
     * The same, for outputs that are yet to be added.
     *
     * @param bamRemedy how a user asks for BAM output
     */
    List<WholeRecords> read(List<Input> inputs, boolean forBam, String bamRemedy) {
        if (forBam && inputs.size() > 1) {
            throw new UsageException("BAM output takes one BAM file, with both mates in it; two are joined"
                    + " by `samtools merge -n`, once sorted by `samtools sort -n`");
        }
        this.bamRemedy = (inputs.size() > 1 ? "give both mates in one BAM file, and " : "") + bamRemedy;
        InputNames.repeated(inputs.stream()
                        .flatMap(input -> input.file().stream())
                        .map(Path::toString)
                        .toList())
                .ifPresent(repeat -> job.monitor().warning(repeat + ", so each read is its own mate"));
        for (Input input : inputs) {
            readers.add(
                    forBam
                            ? AlignmentReader.ofBam(input, job.monitor(), workers::advance)
                            : WholeRecords.open(input, job.monitor(), workers::advance));
        }
        inputBytes = Input.totalSize(inputs);
        return readers;
    }

    /** Takes over an output, to publish or discard it. */
    void add(ReadOutput output) {
        outputs.add(output);
    }

    /** Opens the outputs of the first bin: one for all reads, or one for each {@linkplain Fragments#side side}. */
    void addSides(List<Path> paths, boolean overwrite) {
        for (int side = 0; side < paths.size(); side++) {
            add(new ReadOutput(paths.get(side), 0, paths.size() == 1 ? ReadOutput.ALL : side, overwrite));
        }
    }

    /** Takes over a file for the judges' {@linkplain Judge#log logs}, which come in the order of the reads. */
    void addLog(OutputFile file) {
        logs.add(file);
    }

    /** Sorts all the reads and publishes the outputs. Returns the spent reader, which has counted them. */
    FragmentReader run(Pairing pairing, boolean refusesSingles, Supplier<Judge> judges) {
        FragmentReader reader = new FragmentReader(readers, pairing, refusesSingles, recordLimit(), job.monitor());
        for (ReadOutput output : outputs) {
            if (output.isBam()) {
                output.file.append(((AlignmentReader) readers.getFirst()).bamHeader());
            }
        }
        workers.run(inputBytes, () -> work(reader, judges.get()));
        files().forEach(OutputFile::finish);
        files().forEach(OutputFile::publish);
        census.warnIfProtein(readers.getFirst().name(), job.monitor());
        reader.warnOfOrphans();
        for (WholeRecords input : readers) {
            if (input instanceof AlignmentReader alignments && !outputs.stream().allMatch(ReadOutput::isBam)) {
                alignments.warnOfTags(bamRemedy);
            }
        }
        return reader;
    }

    @Override
    public void close() {
        readers.forEach(WholeRecords::close);
        files().forEach(OutputFile::close);
    }

    private List<OutputFile> files() {
        return Stream.concat(outputs.stream().map(output -> output.file), logs.stream())
                .toList();
    }

    private int recordLimit() {
        long room = Math.min(
                job.budget().perThread() + job.budget().resident(),
                Runtime.getRuntime().maxMemory() / 2);
        return (int) Math.min(room / 4, 1 << 30);
    }

    private void work(FragmentReader reader, Judge judge) {
        TextBuffer text = new TextBuffer();
        Fragments batch = new Fragments();
        while (true) {
            long ticket;
            synchronized (readers) {
                if (!reader.read(batch)) {
                    return;
                }
                ticket = batches++;
                if (batch.records.bytes() > LARGE_BYTES) {
                    writeInSlices(batch, judge, ticket, text);
                    batch = new Fragments();
                    continue;
                }
            }
            write(batch, judge, ticket, text);
        }
    }

    private void write(Fragments batch, Judge judge, long ticket, TextBuffer text) {
        List<BitSet> bins = judge.sort(batch, census);
        List<byte[]> encoded = Stream.concat(
                        outputs.stream().map(output -> output.encode(batch, bins.get(output.bin), text)),
                        logs.stream().map(file -> file.encode(judge.log())))
                .toList();
        List<OutputFile> files = files();
        turnstile.await(ticket);
        for (int i = 0; i < files.size(); i++) {
            files.get(i).write(encoded.get(i));
        }
        turnstile.pass();
    }

    private void writeInSlices(Fragments batch, Judge judge, long ticket, TextBuffer text) {
        List<BitSet> bins = judge.sort(batch, census);
        turnstile.await(ticket);
        outputs.forEach(output -> output.writeInSlices(batch, bins.get(output.bin), text));
        logs.forEach(file -> file.append(judge.log()));
        turnstile.pass();
    }
}
