package io.filmgate.dispatch;

import java.util.List;

/**
 * A queued job that was sent to a pool.
 *
 * @param pool its printers, in order of preference
 */
public record PooledJob(String id, String printer, List<String> pool) {}
