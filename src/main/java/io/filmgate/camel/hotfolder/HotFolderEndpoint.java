package io.filmgate.camel.hotfolder;

import io.filmgate.hotfolder.InboxKind;
import java.io.File;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileProducer;

/** One part of the inbox, with the file component's options for selecting inputs. */
final class HotFolderEndpoint extends FileEndpoint {
    private final HotFolderComponent component;
    private final InboxKind kind;

    HotFolderEndpoint(String uri, HotFolderComponent component, InboxKind kind, Path home) {
        super(uri, component);
        this.component = component;
        this.kind = kind;
        // Camel looks at this folder on the thread that starts all routes, so it must not be a share that could hang.
        setFile(home.toFile());
        setAutoCreate(false);
        // One thread polls a folder and runs its commands' routes, which keeps them in order.
        setSynchronous(true);
    }

    @Override
    public GenericFileProducer<File> createProducer() {
        throw new UnsupportedOperationException("a hot folder only starts routes; send to direct:filmgate-submit");
    }

    @Override
    public PollingConsumer createPollingConsumer() {
        throw new UnsupportedOperationException("a hot folder only starts routes, and cannot be polled from one");
    }

    @Override
    public FileConsumer createConsumer(Processor processor) throws Exception {
        return new InboxConsumer(this, processor, kind, component);
    }

    /** The file component would name the message after its path, which is the claim's. */
    @Override
    public void configureMessage(GenericFile<File> file, Message message) {
        message.setBody(file);
        message.setHeader(Exchange.FILE_NAME, file.getFileName());
    }
}
