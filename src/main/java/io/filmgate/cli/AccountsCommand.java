package io.filmgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.Account;
import io.filmgate.access.AccountService;
import io.filmgate.access.Role;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate users} and {@code filmgate tokens}. */
final class AccountsCommand extends Subcommand {
    private final Account.Kind kind;

    private AccountsCommand(Account.Kind kind, String actions, String summary) {
        super(
                kind.word() + "s [list | add NAME --role ROLE | role NAME --role ROLE | " + actions + "remove NAME]",
                summary);
        this.kind = kind;
        option("role", "ROLE", String.join(", ", Role.words(List.of(Role.values()))) + "; may be repeated");
        flag("json", "list as JSON");
        homeOptions();
    }

    static AccountsCommand users() {
        AccountsCommand users = new AccountsCommand(
                Account.Kind.USER,
                "password NAME | ",
                "Manage those who sign in to the console. A password is asked for, or read from standard input.");
        users.flag("no-password", "add a user whom only a reverse proxy signs in");
        return users;
    }

    static AccountsCommand tokens() {
        return new AccountsCommand(
                Account.Kind.TOKEN,
                "",
                "Manage the tokens of programs. Adding one prints it, and it cannot be shown again.");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String action = line.getArgList().isEmpty() ? "list" : line.getArgList().get(0);
        if (!List.of("list", "add", "role", "remove", kind == Account.Kind.USER ? "password" : "list")
                .contains(action)) {
            throw new ParseException("unknown action: " + action);
        }
        if (line.hasOption("role") != List.of("add", "role").contains(action)) {
            throw new ParseException(line.hasOption("role") ? action + " takes no --role" : "--role is missing");
        }
        if (line.hasOption("no-password") && !action.equals("add")
                || line.hasOption("json") && !action.equals("list")) {
            throw new ParseException("--no-password is for add, and --json for list");
        }
        Home home = home(line);
        AccountService accounts = new AccountService(home, new AuditLog(home));
        if (action.equals("list")) {
            words(line, 0, 1);
            list(accounts.list(kind), line.hasOption("json"), terminal);
            return 0;
        }
        String name = words(line, 2, 2).get(1);
        Set<Role> roles =
                line.hasOption("role") ? Role.parse(String.join(",", line.getOptionValues("role"))) : Set.of();
        Actor actor = Actor.shell();
        if (action.equals("add") && kind == Account.Kind.TOKEN) {
            terminal.out().println(accounts.addToken(actor, name, roles));
            return 0;
        }
        switch (action) {
            case "add" ->
                accounts.addUser(
                        actor,
                        name,
                        roles,
                        line.hasOption("no-password") ? Optional.empty() : Optional.of(password(terminal)));
            case "role" -> accounts.setRoles(actor, kind, name, roles);
            case "password" -> accounts.setPassword(actor, name, password(terminal));
            default -> accounts.remove(actor, kind, name);
        }
        String done = Map.of("add", "added", "remove", "removed").getOrDefault(action, "changed");
        terminal.out().println(done + " the " + kind.word() + " " + Account.normalName(name));
        return 0;
    }

    private void list(List<AccountService.Summary> accounts, boolean json, Terminal terminal) {
        if (json) {
            terminal.out().print(Json.text(Map.of("accounts", accounts)));
            return;
        }
        accounts.forEach(account ->
                terminal.out().printf("%-24s %s%n", account.name(), String.join(",", account.roles())));
        if (accounts.isEmpty()) {
            terminal.err()
                    .println("no " + kind.word() + "s yet; add one with filmgate " + kind.word()
                            + "s add NAME --role ROLE");
        }
    }

    private static String password(Terminal terminal) throws IOException {
        Console keyboard = terminal.in().equals(System.in) ? System.console() : null;
        if (keyboard == null) {
            String line = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine();
            if (line == null) {
                throw new BadInputException(
                        ProblemCode.BAD_REQUEST,
                        "no password came on standard input",
                        "run this on a terminal, or pipe it in");
            }
            return line.replaceFirst("^\uFEFF", ""); // PowerShell begins a pipe with a byte order mark.
        }
        char[] typed = keyboard.readPassword("Password: ");
        if (typed == null || !Arrays.equals(typed, keyboard.readPassword("Again: "))) {
            throw new BadInputException(ProblemCode.BAD_REQUEST, "the two passwords differ", "nothing was changed");
        }
        return new String(typed);
    }
}
