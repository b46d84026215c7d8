package milplan.bench.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import milplan.bench.BenchException;
import milplan.bench.Disk;
import milplan.bench.store.Folder;
import milplan.bench.store.Job;
import milplan.bench.store.Json;

/**
 * One job array. It is saved before it is submitted and found again by its name, so no crash can
 * leave an array that the folder does not know.
 *
 * @param jobs the key of the job at each index
 */
public record Batch(String name, List<String> jobs) {
  static final String FOLDER = "slurm";

  static Batch create(Folder folder, List<Job> jobs) throws IOException {
    String name = "planner-" + UUID.randomUUID().toString().substring(0, 8);
    Batch batch = new Batch(name, jobs.stream().map(Job::key).toList());
    Files.createDirectories(folder.root().resolve(FOLDER));
    Json.write(file(folder, name), batch);
    return batch;
  }

  static List<Batch> all(Folder folder) throws IOException {
    List<Batch> batches = new ArrayList<>();
    for (Path file : Disk.children(folder.root().resolve(FOLDER))) {
      if (Disk.name(file).endsWith(".json")) {
        batches.add(Json.read(file, Batch.class));
      }
    }
    return batches;
  }

  /** The job that one element of an array is to run. */
  public static Job job(Folder folder, String name, int index) throws IOException {
    String key = Json.read(file(folder, name), Batch.class).jobs().get(index);
    return folder.manifest().jobs().stream()
        .filter(job -> job.key().equals(key))
        .findFirst()
        .orElseThrow(() -> BenchException.input(file(folder, name), "the run has no job " + key));
  }

  private static Path file(Folder folder, String name) {
    return folder.root().resolve(FOLDER).resolve(name + ".json");
  }
}
