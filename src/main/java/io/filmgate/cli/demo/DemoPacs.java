package io.filmgate.cli.demo;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.BundledResources;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.JobOptions;
import io.filmgate.orders.OrderRequest;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A PACS inside the demo's own process, which has the sample study. The home's files do not name it. */
public final class DemoPacs implements Closeable {
    public static final String ACCESSION = "SAMPLE-1";

    private static final String NAME = "FILMGATE-DEMO";

    private final Path folder = Files.createTempDirectory("filmgate-demo-");
    private final FolderPacs pacs;

    public DemoPacs() throws IOException {
        BundledResources.copy("data/samples/print/study", folder);
        pacs = FolderPacs.start(folder);
    }

    /** The same home, with this PACS as well as any that it has. */
    public Home addTo(Home home) throws IOException {
        Path file = home.root().resolve(Home.PRINTERS_FILE);
        String own = String.join(
                "\n",
                TextFile.read(file, file.toString(), PrintersConfig.MAX_BYTES).lines());
        TextFile both = TextFile.of(own + "\n[[COMMUNICATION]]\n" + pacs.section(NAME), file.toString());
        return Home.of(home.root(), PrintersConfig.parse(both, home.root()), home.settings());
    }

    /** The order for the sample study. */
    public static JobSpec order(Destination printer) {
        JobOptions options =
                JobOptions.of(Map.of("accession", ACCESSION, "patientid", "SAMPLE", "pacs", NAME), "the demo");
        return JobSpec.of(JobSpec.Kind.FILE, OrderRequest.nameOf(options), printer)
                .with(options)
                .by(Actor.shell());
    }

    @Override
    public void close() throws IOException {
        pacs.close();
        FileOperations.REAL.delete(folder);
    }
}
