package io.filmgate.compose.image;

import io.filmgate.dicom.Attribute;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetReader;
import io.filmgate.dicom.PrivateTag;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Any attribute of a frame, as text: from its own functional groups, else the shared ones, else the data set. */
record AttributeTexts(FrameAttributes frame) {
    /** What enhanced images have in the place of a classic attribute. */
    private static final Map<String, String> ENHANCED = Map.of(
            "EchoTime",
            "EffectiveEchoTime",
            "InversionTime",
            "InversionTimes",
            "TriggerTime",
            "NominalCardiacTriggerDelayTime",
            "SequenceName",
            "PulseSequenceName",
            "XRayTubeCurrent",
            "XRayTubeCurrentInmA",
            "Exposure",
            "ExposureInmAs",
            "ExposureTime",
            "ExposureTimeInms",
            "ImageLaterality",
            "FrameLaterality",
            "ImageComments",
            "FrameComments",
            "TemporalPositionIdentifier",
            "TemporalPositionIndex");

    /** Those that have been needed. Every caption asks, and each look-up by keyword searches the whole dictionary. */
    private static final Map<String, Optional<Attribute>> BY_KEYWORD = new ConcurrentHashMap<>();

    /** The macros that describe other images than this one. */
    private static final Set<Integer> OF_OTHER_IMAGES =
            Set.of(Tag.REFERENCED_IMAGE_SEQUENCE.code(), Tag.SOURCE_IMAGE_SEQUENCE.code());

    private static final int MOST_NUMBERS = 64;

    String of(Attribute attribute) {
        String own = find(attribute);
        if (own.isEmpty() && attribute.code() == Tag.DIFFUSION_B_VALUE.code()) {
            return privateBValue();
        }
        String other = ENHANCED.get(attribute.keyword());
        return own.isEmpty() && other != null
                ? BY_KEYWORD
                        .computeIfAbsent(other, Attribute::named)
                        .map(this::find)
                        .orElse("")
                : own;
    }

    /** GE gives every image one, and on some scanners adds 10^9 to it. */
    private String privateBValue() {
        String siemens = PrivateTag.SIEMENS_B_VALUE.textIn(frame.file().data());
        String ge = PrivateTag.GE_B_VALUE
                .textIn(frame.file().data())
                .split("\\\\", 2)[0]
                .trim();
        long ofGe = ge.matches("\\d{1,10}") ? Long.parseLong(ge) % 1_000_000_000 : 0;
        return siemens.matches("\\d{1,6}") ? siemens : ofGe > 0 ? Long.toString(ofGe) : "";
    }

    private String find(Attribute attribute) {
        DataSet data = frame.file().data();
        List<DataSet> groups = new ArrayList<>(data.items(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE));
        List<DataSet> perFrame = data.items(Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE);
        if (frame.frame() < perFrame.size()) {
            groups.add(0, perFrame.get(frame.frame()));
        }
        if (groups.isEmpty()) {
            return textIn(data, attribute);
        }
        List<DataSet> macros = firstItems(groups);
        return Stream.of(macros, List.of(data), groups, firstItems(macros))
                .flatMap(List::stream)
                .map(holder -> textIn(holder, attribute))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static List<DataSet> firstItems(List<DataSet> holders) {
        return holders.stream()
                .flatMap(holder -> holder.elements().entrySet().stream())
                .filter(element -> !OF_OTHER_IMAGES.contains(element.getKey()))
                .flatMap(element -> element.getValue() instanceof Value.Items sequence
                        ? sequence.items().stream().limit(1)
                        : Stream.empty())
                .toList();
    }

    private String textIn(DataSet data, Attribute attribute) {
        Value found = data.elements().get(attribute.code());
        CharacterSet characters = frame.file().characterSet();
        if (attribute.vr() == Vr.SQ && found instanceof Value.Bytes unparsed) {
            found = DataSetReader.itemsOf(unparsed);
        }
        if (found instanceof Value.Items sequence) {
            return sequence.items().stream()
                    .map(item -> item.text(Tag.CODE_MEANING, characters))
                    .filter(meaning -> !meaning.isEmpty())
                    .collect(Collectors.joining("\\"));
        }
        if (!(found instanceof Value.Bytes value)) {
            return "";
        }
        boolean signed = attribute.followsPixels()
                && frame.file().data().number(Tag.PIXEL_REPRESENTATION).orElse(0) == 1;
        Vr vr = signed ? Vr.SS : value.vr() == Vr.UN ? attribute.vr() : value.vr();
        if (vr.wordSize() > 1) {
            return numbers(vr, ByteBuffer.wrap(value.bytes()).order(ByteOrder.LITTLE_ENDIAN));
        }
        // If neither file nor dictionary gives the VR, only what looks like text is taken for it.
        String text = characters.decode(value.bytes(), vr.isText() ? vr : Vr.LO).trim();
        return vr.isText() || vr == Vr.UN && text.chars().noneMatch(Character::isISOControl) ? text : "";
    }

    private static String numbers(Vr vr, ByteBuffer bytes) {
        StringJoiner all = new StringJoiner("\\");
        for (int count = 0; count < MOST_NUMBERS && bytes.remaining() >= (vr == Vr.AT ? 4 : vr.wordSize()); count++) {
            all.add(
                    switch (vr) {
                        case AT -> Tag.format(Integer.rotateLeft(bytes.getInt(), 16));
                        case SS -> Short.toString(bytes.getShort());
                        case US, OW -> Integer.toString(bytes.getChar());
                        case SL -> Integer.toString(bytes.getInt());
                        case UL, OL -> Integer.toUnsignedString(bytes.getInt());
                        case SV -> Long.toString(bytes.getLong());
                        case FL, OF -> decimal(bytes.getFloat());
                        case FD, OD -> decimal(bytes.getDouble());
                        default -> Long.toUnsignedString(bytes.getLong());
                    });
        }
        return all.toString();
    }

    private static String decimal(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number, new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }
}
