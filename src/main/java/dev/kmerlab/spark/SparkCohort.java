package dev.kmerlab.spark;

import dev.kmerlab.cohort.CohortPlan;
import dev.kmerlab.cohort.CohortWriter;
import dev.kmerlab.cohort.LeastCounts;
import dev.kmerlab.count.InputShape;
import dev.kmerlab.count.Spectra;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.PieceFile;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A cohort's build. The executors scatter the files and count the buckets into a draft. The driver then numbers the
 * classes, which takes all of the draft, and writes the cohort.
 */
final class SparkCohort {

    private final Driver driver;
    private final CohortPlan plan;
    private final InputOptions reading;
    private final List<FileStatus> inputs = new ArrayList<>();
    private final IntArrayList sampleOfInput = new IntArrayList();

    SparkCohort(Driver driver, CohortPlan plan, List<List<java.nio.file.Path>> files, InputOptions reading) {
        this.driver = driver;
        this.plan = plan;
        this.reading = reading;
        for (int sample = 0; sample < files.size(); sample++) {
            for (Path file : files.get(sample).stream().map(HadoopFiles::path).toList()) {
                inputs.add(driver.files.with(file, system -> system.getFileStatus(file)));
                sampleOfInput.add(sample);
            }
        }
        Scattered.requireFiles(inputs);
    }

    void run(Outbox outbox) {
        Scattered scattered = scatter();
        Job job = Job.of(Resources.defaults().monitor(driver.monitor));
        CohortPlan complete = plan.isOpen() ? choose(scattered, job) : plan;
        int count = scattered.tasks(driver);
        DraftTasks tasks = new DraftTasks(complete, count, outbox.work(), driver.files);
        List<DraftTasks.Written> results = scattered.pages().count(count, tasks::write);
        try (PieceFile draft = new PieceFile(job.folder())) {
            results.forEach(written -> tasks.read(written, draft));
            outbox.publish(
                    CohortWriter.write(complete, draft, driver.files.folder(outbox.staged()), job.sharingSpill(2)));
        }
    }

    private CohortPlan choose(Scattered scattered, Job job) {
        Map<Integer, InputShape> shapes = scattered.reports().stream()
                .collect(Collectors.toMap(
                        report -> sampleOfInput.getInt(report.split().number()), SplitReport::read, InputShape::plus));
        Spectra spectra =
                scattered.survey(driver, plan.recipe().scheme(), plan.samples().size());
        return LeastCounts.choose(plan, spectra, shapes, _ -> List.of(), job);
    }

    private Scattered scatter() {
        MinimizerScheme scheme = plan.recipe().scheme();
        HadoopFiles files = driver.files;
        InputOptions options = reading;
        int[] samples = sampleOfInput.toIntArray();
        return Scattered.of(
                driver,
                inputs,
                split -> new ScatterTask(split, OptionalInt.of(samples[split.number()]), scheme, options, files));
    }
}
