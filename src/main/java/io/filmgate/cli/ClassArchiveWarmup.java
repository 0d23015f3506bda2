package io.filmgate.cli;

import io.filmgate.config.BundledResources;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.scp.VirtualPrinter;
import io.filmgate.support.FileOperations;
import io.filmgate.web.ConsoleServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Goes through the usual work once in a scratch home, so that the launcher can archive the classes that it loads. */
public final class ClassArchiveWarmup {
    private ClassArchiveWarmup() {}

    /** The argument is {@code gateway} or {@code tools}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory("filmgate-warmup-");
        try {
            if (arguments[0].equals("gateway")) {
                gateway(home);
            } else {
                tools(home);
            }
        } finally {
            FileOperations.REAL.delete(home);
        }
        System.exit(0);
    }

    private static void gateway(Path home) throws IOException, InterruptedException {
        BundledResources.copy("etc", home.resolve("etc"));
        Path inbox = home.resolve("inbox/print/VIRTUAL");
        try (ZipOutputStream study = new ZipOutputStream(
                Files.newOutputStream(Files.createDirectories(inbox).resolve("study.zip")))) {
            for (Path sample : BundledResources.copy("data/samples/print", inbox)) {
                String name = FileOperations.name(sample);
                if (name.startsWith("slice")) {
                    study.putNextEntry(new ZipEntry(name));
                    Files.copy(sample, study);
                }
                if (!name.startsWith("pattern")) {
                    Files.delete(sample);
                }
            }
        }
        run("run", "--once", "--home", home, "--set", "filmgate.settle=0", "--set", "filmgate.long-settle=0");
        try (Gateway gateway = Gateway.start(Home.read(home, List.of("filmgate.http.port=0")), FileOperations.REAL);
                ConsoleServer console = ConsoleServer.start(gateway);
                InputStream health = URI.create(console.url() + "/health")
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream()) {
            health.readAllBytes();
        }
    }

    private static void tools(Path home) throws IOException {
        BundledResources.copy("data/samples", home);
        for (String device : List.of("monitor", "printer")) {
            run(
                    "dcmdspfn",
                    "--" + device + "-file",
                    home.resolve("curves/" + device + "/sample.lut"),
                    "+Og",
                    home.resolve("g"),
                    "+Oc",
                    home.resolve("c"));
        }
        run("dcod2lum", home.resolve("curves/printer/sample.lut"), home.resolve("l"));
        try (VirtualPrinter printer = VirtualPrinter.start(0, home)) {
            Path config = Files.writeString(
                    home.resolve("printers.cfg"),
                    """
                    [A]
                    Type = PRINTER
                    Hostname = 127.0.0.1
                    AETitle = A
                    SupportsPresentationLUT = true
                    Annotation = 1\\A
                    Port =\s""" + printer.port() + "\n[[GENERAL]]\n[DATABASE]\nDirectory = " + home.resolve("print"));
            run("dcmprscu", "-c", config, "--noprint", "--copies", 1, home.resolve("print/phantom.dcm"));
        }
    }

    private static void run(Object... words) throws IOException {
        if (new Main().run(Stream.of(words).map(String::valueOf).toList(), Terminal.system()) != 0) {
            throw new IOException(words[0] + " failed");
        }
    }
}
