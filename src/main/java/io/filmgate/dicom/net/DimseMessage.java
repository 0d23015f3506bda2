package io.filmgate.dicom.net;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A DIMSE command (PS3.7 §10.3). Add further fields, such as an error comment, to {@link #command}. */
public record DimseMessage(PresentationContext context, DataSet command) {
    static final int NO_DATA_SET = 0x0101;
    private static final int RESPONSE = 0x8000;
    private static final int MEDIUM = 0;

    /** An empty instance UID is left out. */
    public static DimseMessage request(
            PresentationContext context, DimseCommand operation, int id, String sopClass, String instance) {
        boolean affected = operation.namesAffectedObject();
        DataSet command =
                new DataSet().put(Tag.COMMAND_FIELD, operation.field()).put(Tag.MESSAGE_ID, id);
        name(command, affected ? Tag.AFFECTED_SOP_CLASS_UID : Tag.REQUESTED_SOP_CLASS_UID, sopClass);
        name(command, affected ? Tag.AFFECTED_SOP_INSTANCE_UID : Tag.REQUESTED_SOP_INSTANCE_UID, instance);
        if (operation.hasPriority()) {
            command.put(Tag.PRIORITY, MEDIUM);
        }
        return new DimseMessage(context, command);
    }

    /** The C-CANCEL for this request. */
    DimseMessage cancel() {
        return new DimseMessage(
                context,
                new DataSet()
                        .put(Tag.COMMAND_FIELD, DimseCommand.C_CANCEL.field())
                        .put(Tag.MESSAGE_ID_BEING_RESPONDED_TO, id()));
    }

    /** The answer to this request, naming the same object. */
    public DimseMessage response(int status) {
        return response(status, sopClass(), sopInstance());
    }

    /** The answer to this request. Empty UIDs are left out. */
    public DimseMessage response(int status, String sopClass, String instance) {
        DataSet answer = new DataSet()
                .put(Tag.COMMAND_FIELD, field() | RESPONSE)
                .put(Tag.MESSAGE_ID_BEING_RESPONDED_TO, id())
                .put(Tag.STATUS, status);
        name(answer, Tag.AFFECTED_SOP_CLASS_UID, sopClass);
        name(answer, Tag.AFFECTED_SOP_INSTANCE_UID, instance);
        command.value(Tag.EVENT_TYPE_ID).ifPresent(type -> answer.put(Tag.EVENT_TYPE_ID, type));
        return new DimseMessage(context, answer);
    }

    /** Empty for a service that we do not use. */
    public Optional<DimseCommand> operation() {
        return DimseCommand.of(field() & ~RESPONSE);
    }

    public boolean is(DimseCommand operation) {
        return (field() & ~RESPONSE) == operation.field();
    }

    public boolean isResponse() {
        return (field() & RESPONSE) != 0;
    }

    /** A request's ID, or the one that a response answers; -1 if it is missing. */
    public int id() {
        return command.number(isResponse() ? Tag.MESSAGE_ID_BEING_RESPONDED_TO : Tag.MESSAGE_ID)
                .orElse(-1);
    }

    public String sopClass() {
        return either(Tag.AFFECTED_SOP_CLASS_UID, Tag.REQUESTED_SOP_CLASS_UID);
    }

    public String sopInstance() {
        return either(Tag.AFFECTED_SOP_INSTANCE_UID, Tag.REQUESTED_SOP_INSTANCE_UID);
    }

    /** The tags in a field that lists attributes. */
    public List<Integer> tags(Tag field) {
        int[] words = command.words(field);
        List<Integer> tags = new ArrayList<>();
        for (int at = 0; at + 1 < words.length; at += 2) {
            tags.add(words[at] << 16 | words[at + 1]);
        }
        return tags;
    }

    /** The reverse of {@link #tags}, for as many as a command has room for. */
    public void putTags(Tag field, List<Integer> tags) {
        command.putWords(
                field,
                tags.stream()
                        .limit(1000)
                        .flatMapToInt(tag -> IntStream.of(tag >>> 16, tag & 0xFFFF))
                        .toArray());
    }

    boolean hasData() {
        return command.number(Tag.COMMAND_DATA_SET_TYPE).orElse(NO_DATA_SET) != NO_DATA_SET;
    }

    private int field() {
        return command.number(Tag.COMMAND_FIELD).orElse(0);
    }

    private String either(Tag first, Tag second) {
        return command.text(first).isEmpty() ? command.text(second) : command.text(first);
    }

    private static void name(DataSet command, Tag tag, String uid) {
        if (!uid.isEmpty()) {
            command.put(tag, uid);
        }
    }
}
