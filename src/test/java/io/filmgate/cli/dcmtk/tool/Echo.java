package io.filmgate.cli.dcmtk.tool;

import io.filmgate.cli.Terminal;

/** A tool that shows what it parsed, and logs once at each of four levels. */
final class Echo extends DcmtkTool {
    Echo() {
        super("echo", "Repeat the arguments", "[word...]");
    }

    public static void main(String[] arguments) {
        new Echo().run(java.util.List.of(arguments), Terminal.system());
    }

    @Override
    protected void describe(OptionSpec syntax) {
        syntax.section("echo options")
                .option("-n", "--count", "N", "a number")
                .option("+l", "--label", "TEXT", "a text");
    }

    @Override
    protected int run(Arguments arguments, ToolLog log, Terminal terminal) throws UsageException {
        int count = arguments.integer("--count", 1, 9, 1);
        terminal.out().print(count + " " + arguments.text("--label", "") + " " + arguments.parameters());
        log.named("dcmtk.dcmnet").debug("detail");
        log.info("progress");
        log.warn("costs $1 %n");
        log.fatal("the end");
        return 0;
    }
}
