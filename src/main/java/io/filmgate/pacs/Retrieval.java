package io.filmgate.pacs;

/**
 * How fetching went, in objects.
 *
 * @param announced what the PACS had said of each series, or what came of it if that was more
 * @param received different objects that are whole and belong to those series
 * @param failed those that the PACS says it could not send, or that could not be read
 */
public record Retrieval(int announced, int received, int failed, long bytes) {
    public boolean isComplete() {
        return failed == 0 && received > 0 && received >= announced;
    }
}
