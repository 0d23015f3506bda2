package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.printer.dimse.DimseText;

/** Logs each message with its attributes, one a line. */
record DimseDump(ToolLog log, Dictionary dictionary) implements DimseListener {

    @Override
    public void sent(DimseMessage message, DataSet data) {
        dump("OUTGOING", message, data);
    }

    @Override
    public void received(DimseMessage message, DataSet data) {
        dump("INCOMING", message, data);
    }

    private void dump(String direction, DimseMessage message, DataSet data) {
        log.named("dcmtk.dcmpstat.dump")
                .announce("===== " + direction + " DIMSE MESSAGE: " + DimseText.of(message, data, dictionary::name));
    }
}
