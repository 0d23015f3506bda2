package io.filmgate.benchmark;

import io.filmgate.printer.dimse.PixelMapper;
import io.filmgate.printer.dimse.PixelMapper.Layout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH on one bufferful of 12-bit noise, with no file and no socket. */
@State(Scope.Thread)
public class PixelLoop {
    private static final int BUFFERS_A_LARGE_FILM = 4096 * 5120 / PixelMapper.PIXELS;

    private final PixelMapper mapper = PixelMapper.borrow();
    private final int[] table = new int[4096];

    static void measure(BenchmarkFixture bench) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds(bench.count(500, 50));
        Runner runner = new Runner(new OptionsBuilder()
                .include(PixelLoop.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgs("-XX:+UseSerialGC") // Or it would inherit the benchmark's limit on compiling.
                .warmupIterations(3)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build());
        for (RunResult result : runner.run()) {
            var figure = result.getPrimaryResult();
            bench.figures.show(
                    figure.getLabel() + ", 4096 x 5120 pixels", figure.getScore() * BUFFERS_A_LARGE_FILM, "ms");
        }
    }

    /** The table is a permutation, so that the pixels stay noise however often they go through it. */
    @Setup
    public void fill() {
        for (int value = 0; value < table.length; value++) {
            table[value] = value * 1237 + 1 & 4095;
        }
        ByteBuffer pixels = mapper.input(PixelMapper.PIXELS, Layout.LITTLE_WORDS, Layout.LITTLE_WORDS)
                .order(ByteOrder.LITTLE_ENDIAN);
        new Random(1).ints(PixelMapper.PIXELS, 0, 4096).forEach(value -> pixels.putShort((short) value));
    }

    @Benchmark
    public void tableTo12Bits() {
        mapper.map(PixelMapper.PIXELS, Layout.LITTLE_WORDS, table, Layout.LITTLE_WORDS);
    }

    @Benchmark
    public void tableTo8Bits() {
        mapper.map(PixelMapper.PIXELS, Layout.LITTLE_WORDS, table, Layout.BYTES);
    }

    @Benchmark
    public boolean unchanged() {
        return mapper.fit(PixelMapper.PIXELS, 4095);
    }
}
