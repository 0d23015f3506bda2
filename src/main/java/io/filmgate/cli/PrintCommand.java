package io.filmgate.cli;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Home;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.OrderTicket;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.SeriesChoice;
import io.filmgate.orders.StudyDownload;
import io.filmgate.orders.StudyListing;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;

/** {@code filmgate print}: what dropping files into a printer's folder does, from a shell. */
final class PrintCommand extends Subcommand {
    private static final int LONG_JOB = 10;

    /** The ticket keyword that each flag stands for. */
    private final Map<String, String> keywords = new HashMap<>();

    PrintCommand() {
        super(
                "print FILE... [options]",
                "Prints DICOM images, pictures, PDFs, folders and ZIP files as one job. With no FILE, it orders the study of --accession or --studyuid from the PACS.");
        option("printer", "NAME", "the printer or preset (default: the first printer)");
        option("preview", "FILE", "draw the films instead of printing: one .pdf, or a numbered .png each");
        option("ticket", "FILE", "take options from a ticket; flags go over it");
        for (io.filmgate.options.Option<?> known : OptionTable.ALL) {
            keywords.put(known.keyword(), known.keyword());
            option(known.keyword(), known.argument(), known.help());
            if (keywords.putIfAbsent(known.dcmtkFlag(), known.keyword()) == null) {
                option(known.dcmtkFlag(), known.argument(), "the same as --" + known.keyword());
            }
        }
        flag("portrait", "the same as --orientation portrait");
        flag("landscape", "the same as --orientation landscape");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        if (line.getArgList().isEmpty() && OrderTicket.namesStudy(ticket(line))) {
            return order(line, terminal);
        }
        List<Input> inputs = new ArrayList<>();
        for (String name : words(line, 1, Integer.MAX_VALUE)) {
            if (Files.notExists(Path.of(name))) {
                throw new NoSuchFileException(name);
            }
            inputs.add(new Input(Path.of(name), Path.of(name).toString()));
        }
        JobOptions options = ticket(line);
        Home home = home(line);
        String first =
                String.valueOf(inputs.get(0).path().toAbsolutePath().normalize().getFileName());
        String source = inputs.size() == 1 ? first : first + " and " + (inputs.size() - 1) + " more";
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILE, source, home.config().destination(value(line, "printer", "")))
                .with(options)
                .withInputs(inputs.stream().map(Input::name).toList());
        if (line.hasOption("preview")) {
            new PreviewWriter(Path.of(value(line, "preview", "")), inputs, terminal)
                    .write(home, work -> draw(home, spec, inputs, work, terminal));
            return 0;
        }
        return ForegroundPrint.print(
                home,
                submitter -> {
                    try (ProgressLine progress = progress(terminal)) {
                        return submitter.submit(spec.by(Actor.shell()), progress::show);
                    }
                },
                terminal);
    }

    private int order(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        JobOptions options = ticket(line);
        Home home = home(line);
        JobSpec spec = JobSpec.of(
                        JobSpec.Kind.FILE,
                        OrderRequest.nameOf(options),
                        home.config().destination(value(line, "printer", "")))
                .with(options)
                .by(Actor.shell());
        if (!line.hasOption("preview")) {
            return ForegroundPrint.print(home, submitter -> submitter.submitOrder(spec), terminal);
        }
        new PreviewWriter(Path.of(value(line, "preview", "")), List.of(), terminal).write(home, work -> {
            Input study = new Input(work.resolve("study"), spec.name(), true);
            try (PacsClient pacs = new PacsClients().open(OrderTicket.pacsOf(spec, home.config()));
                    ProgressLine progress = new ProgressLine(terminal, "fetched image", LONG_JOB)) {
                new StudyDownload(
                                pacs,
                                StudyListing.of(pacs, options),
                                study.path(),
                                new DiskBudget(work, FileOperations.REAL))
                        .fetchWhole(options, SeriesChoice.of(spec, home.config()), progress::show);
            }
            return draw(
                    home,
                    spec.with(options.only(option -> option.scope() != io.filmgate.options.Option.Scope.ORDER)),
                    List.of(study),
                    work,
                    terminal);
        });
        return 0;
    }

    private static PlannedJob draw(Home home, JobSpec spec, List<Input> inputs, Path work, Terminal terminal)
            throws IOException {
        try (ProgressLine progress = progress(terminal)) {
            return JobPlanner.withoutQueue(home, work)
                    .plan(
                            spec,
                            new JobContent.Images(inputs),
                            new JobPlanner.Work(
                                    WorkloadClass.SLIGHT,
                                    () -> Files.createTempDirectory(work, "films"),
                                    progress::show,
                                    plan -> true));
        }
    }

    /** {@code --window} takes one name, or two numbers. */
    @Override
    protected List<String> prepare(List<String> arguments) {
        List<String> joined = new ArrayList<>(arguments);
        for (int at = 0; at + 2 < joined.size(); at++) {
            if (joined.get(at).equals("--window") && joined.get(at + 1).matches("[-+\u2212\u2013]?[\\d.]\\S*")) {
                joined.set(at, "--window=" + joined.remove(at + 1) + " " + joined.remove(at + 1));
            }
        }
        return joined;
    }

    private JobOptions ticket(CommandLine line) throws IOException {
        List<KeywordLine> lines = new ArrayList<>();
        for (Option given : line.getOptions()) {
            String flag = given.getLongOpt();
            if (keywords.containsKey(flag)) {
                lines.add(new KeywordLine(keywords.get(flag), String.join(" ", given.getValues()), "--" + flag));
            } else if (flag.equals("portrait") || flag.equals("landscape")) {
                lines.add(new KeywordLine("orientation", flag, "--" + flag));
            }
        }
        String file = value(line, "ticket", "");
        if (!file.isEmpty() && Files.isRegularFile(Path.of(file)) && Files.size(Path.of(file)) == 0) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, file + ": the ticket is empty", "save it again, or leave --ticket out");
        }
        JobOptions flags = JobOptions.of(lines).checked();
        return file.isEmpty() ? flags : JobOptions.read(Path.of(file), file).then(flags);
    }

    private static ProgressLine progress(Terminal terminal) {
        return new ProgressLine(terminal, "composed image", LONG_JOB);
    }
}
