package io.filmgate.cli.dcmtk.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LogConfigTest {
    @TempDir
    Path folder;

    @Test
    void consoleAndFileHaveTheirOwnThresholdsAndLayouts() throws IOException {
        Run run = run("""
                rootLogger = INFO, screen, disk
                appender.screen = log4cplus::ConsoleAppender
                appender.screen.Threshold = ERROR
                appender.screen.logToStderr = true
                appender.disk = log4cplus::FileAppender
                appender.disk.File = ${folder}/${appname}.log
                appender.disk.layout = log4cplus::PatternLayout
                appender.disk.layout.ConversionPattern = %D{%Y-%m-%d %H:%M:%S.%q} %5p|%-6c{1}|%m%n
                """);
        assertThat(run.err().lines()).containsExactly("FATAL - the end");
        assertThat(Files.readAllLines(folder.resolve("echo.log")))
                .allMatch(line -> line.matches("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\\.\\d{3} .*"))
                .map(line -> line.substring(24))
                .containsExactly(" INFO|echo  |progress", " WARN|echo  |costs $1 %n", "FATAL|echo  |the end");
    }

    @Test
    void loggersInheritLevelsAndAppenders() throws IOException {
        Run run = run("""
                rootLogger = FATAL, err
                logger.dcmtk = DEBUG
                logger.dcmtk.apps = WARN
                logger.dcmtk.dcmnet = INHERIT, out
                additivity.dcmtk.dcmnet = false
                appender.err = log4cplus::ConsoleAppender
                appender.err.logToStderr = true
                appender.out = log4cplus::ConsoleAppender
                """);
        assertThat(run.out()).contains("DEBUG - detail");
        assertThat(run.err().lines()).containsExactly("WARN - costs $1 %n", "FATAL - the end");
    }

    @Test
    void aRollingFileKeepsItsBackups() throws IOException {
        run("""
                rootLogger = DEBUG, disk
                appender.disk = log4cplus::RollingFileAppender
                appender.disk.File = ${folder}/log
                appender.disk.MaxFileSize = 5
                appender.disk.MaxBackupIndex = 2
                """);
        assertThat(folder.resolve("log")).hasContent("FATAL - the end");
        assertThat(folder.resolve("log.2")).hasContent("INFO - progress");
        assertThat(folder.resolve("log.3")).doesNotExist();
    }

    @Test
    void syslogGoesToAHost() throws IOException {
        try (DatagramSocket server = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            server.setSoTimeout(30_000);
            run("""
                    rootLogger = FATAL, sys
                    appender.sys = log4cplus::SysLogAppender
                    appender.sys.facility = local3
                    appender.sys.host = 127.0.0.1
                    appender.sys.port =\s""" + server.getLocalPort());
            DatagramPacket packet = new DatagramPacket(new byte[999], 999);
            server.receive(packet);
            assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
                    .matches("<154>1 \\S+ \\S+ echo \\d+ - - FATAL - the end");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void localSyslogGoesThroughTheLoggerCommand() throws Exception {
        Path logger =
                Files.writeString(folder.resolve("logger"), "#!/bin/sh\nread line; echo \"$* $line\" > \"$0.out\"");
        assertThat(logger.toFile().setExecutable(true)).isTrue();
        Path config = config("rootLogger = FATAL, sys\nappender.sys = log4cplus::SysLogAppender\n");
        ProcessBuilder tool = JavaProcess.of(List.of(), Echo.class, "-lc", config);
        tool.environment().put("PATH", folder.toString());
        assertThat(tool.start().waitFor()).isZero();
        assertThat(folder.resolve("logger.out")).hasContent("-t echo -p user.crit FATAL - the end");
    }

    @Test
    void whatIsUnsupportedOrUnwritableIsNamedAndLosesNoLine() throws IOException {
        Run run = run("""
                rootLogger = FATAL, net, disk
                appender.net = log4cplus::SocketAppender
                appender.disk = log4cplus::FileAppender
                appender.disk.File = ${folder}/missing/log
                appender.disk.filters.1 = log4cplus::spi::DenyAllFilter
                appender.disk.layout = log4cplus::PatternLayout
                appender.disk.layout.ConversionPattern = %L%P %m%n
                """);
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .contains("SocketAppender is not supported", "filters.1 is not supported", "%L in")
                .contains("cannot be written", "FATAL - the end", "F the end");
    }

    @Test
    void mistakesAreUsageErrorsWithTheirLine() throws IOException {
        assertThat(run("logger.dcmtk = INFO").err()).contains("log4cplus.rootLogger is missing");
        assertThat(run("rootLogger = LOUD").err()).contains("line 2: log4cplus.rootLogger must start with");
        assertThat(run("rootLogger = ${log4cplus.rootLogger}").err()).contains("refers to itself");
        assertThat(run("rootLogger = INFO, lost").err()).contains("appender.lost is used by a logger but not defined");
    }

    private Run run(String keys) throws IOException {
        return Run.of(new Echo(), "-lc", config(keys));
    }

    private Path config(String keys) throws IOException {
        String text = "folder = " + folder + "\n" + keys.replaceAll("(?m)^(?=.)", "log4cplus.");
        return Files.writeString(folder.resolve("logger.cfg"), text);
    }
}
