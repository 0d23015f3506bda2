package io.filmgate.cli;

import io.filmgate.admin.JobQueryService;
import io.filmgate.gateway.HomeContext;
import io.filmgate.identify.IdentityService;
import io.filmgate.queue.Identification;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate identify}. */
final class IdentifyCommand extends Subcommand {
    IdentifyCommand() {
        super("identify [ID] [options]", """
                List the jobs that have no patient, or say whose one job's films are. No film changes.
                Give --patientid with --patientname, or with the --accession of a study in the PACS or of an order.""");
        homeOptions();
        flag("json", "write JSON");
        option("patientid", "ID", "the patient's ID");
        option("patientname", "NAME", "the patient's name, such as Family^Given");
        option("issuer", "NAME", "the issuer of the ID");
        option("birthdate", "DATE", "the patient's birth date, such as 1970-12-31");
        option("accession", "NUMBER", "the study's accession number");
        option("replaces", "ID", "to correct a mistake: the patient ID that the job has now");
        flag("nobody", "take the job's patient off it");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        List<String> words = words(line, 0, 1);
        Map<String, String> typed = IdentityService.KEYWORDS.stream()
                .filter(line::hasOption)
                .collect(Collectors.toMap(keyword -> keyword, keyword -> value(line, keyword, "")));
        boolean nobody = line.hasOption("nobody");
        if (words.isEmpty() && (!typed.isEmpty() || nobody || line.hasOption("replaces"))) {
            throw new ParseException("name the job to identify");
        }
        if (nobody && !typed.isEmpty()) {
            throw new ParseException("--nobody does not go with a patient or an accession");
        }
        Logging.quiet();
        try (HomeContext context = HomeContext.open(home(line))) {
            JobsOutput output = new JobsOutput(terminal, line.hasOption("json"));
            String replaces = value(line, "replaces", "");
            if (words.isEmpty()) {
                output.list(context.jobs()
                        .list(new JobQueryService.Query(Set.of(), "", "", "", Integer.MAX_VALUE)
                                .withIdentity(Identification.NONE)));
            } else {
                output.show(
                        nobody
                                ? context.identities().clear(words.get(0), replaces, Actor.shell())
                                : context.identities().identify(words.get(0), typed, replaces, Actor.shell()),
                        context.store());
            }
        }
        return 0;
    }
}
