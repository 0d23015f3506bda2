package io.filmgate.camel;

import org.apache.camel.spi.Metadata;

/** The names of Filmgate's headers. A value is taken as text and never evaluated; an empty one counts as absent. */
public final class FilmgateHeaders {
    /** The printer's name. Submit takes the first printer without it; the component reads it only with printerFromHeader. */
    @Metadata(javaType = "String")
    public static final String PRINTER = "FilmgatePrinter";

    /** What reasons and receipts call the body. By default, its file's name. */
    @Metadata(javaType = "String")
    public static final String NAME = "FilmgateName";

    /** Copies of each film, from 1 to 100. */
    @Metadata(javaType = "Integer")
    public static final String COPIES = "FilmgateCopies";

    /** The medium, such as BLUE FILM. */
    @Metadata(javaType = "String")
    public static final String MEDIUM_TYPE = "FilmgateMediumType";

    /** The film destination, such as PROCESSOR. */
    @Metadata(javaType = "String")
    public static final String DESTINATION = "FilmgateDestination";

    /** The film session's label. */
    @Metadata(javaType = "String")
    public static final String LABEL = "FilmgateLabel";

    /** HIGH, MED or LOW. */
    @Metadata(javaType = "String")
    public static final String PRIORITY = "FilmgatePriority";

    /** The film session's owner. */
    @Metadata(javaType = "String")
    public static final String OWNER_ID = "FilmgateOwnerId";

    /** Columns and rows, such as 2 3. */
    @Metadata(javaType = "String")
    public static final String LAYOUT = "FilmgateLayout";

    /** The film size, such as 14INX17IN. */
    @Metadata(javaType = "String")
    public static final String FILM_SIZE = "FilmgateFilmSize";

    /** PORTRAIT or LANDSCAPE. */
    @Metadata(javaType = "String")
    public static final String ORIENTATION = "FilmgateOrientation";

    /** The magnification type, such as CUBIC. */
    @Metadata(javaType = "String")
    public static final String MAGNIFICATION = "FilmgateMagnification";

    /** Center and width, such as 40 400, or a name such as CT_LUNG. */
    @Metadata(javaType = "String")
    public static final String WINDOW = "FilmgateWindow";

    /** The name of a Presentation LUT. */
    @Metadata(javaType = "String")
    public static final String PLUT = "FilmgatePlut";

    /** Whether images are printed at their true size. */
    @Metadata(javaType = "Boolean")
    public static final String TRUE_SIZE = "FilmgateTrueSize";

    /** Whether films get a caption, or the name of its template. */
    @Metadata(javaType = "String")
    public static final String CAPTION = "FilmgateCaption";

    /** A composed job with more sheets than this is held for approval. The component refuses it. */
    @Metadata(javaType = "Integer")
    public static final String MAX_FILMS = "FilmgateMaxFilms";

    /** Several windows, with commas between them. Each series is printed once in each. */
    @Metadata(javaType = "String")
    public static final String WINDOWS = "FilmgateWindows";

    /** The series to print, such as 2, 4-6. */
    @Metadata(javaType = "String")
    public static final String SERIES = "FilmgateSeries";

    /** The images to print, by Instance Number. */
    @Metadata(javaType = "String")
    public static final String IMAGES = "FilmgateImages";

    /** The frames or pages to print. */
    @Metadata(javaType = "String")
    public static final String FRAMES = "FilmgateFrames";

    /** Of each series, the first image and every Nth after it. */
    @Metadata(javaType = "String")
    public static final String EVERY = "FilmgateEvery";

    /** With series, each series starts a film. */
    @Metadata(javaType = "String")
    public static final String BREAK = "FilmgateBreak";

    /** 90, 180 or 270, clockwise. */
    @Metadata(javaType = "String")
    public static final String ROTATE = "FilmgateRotate";

    /** Whether a long image is printed at true size over several films. */
    @Metadata(javaType = "String")
    public static final String TILE = "FilmgateTile";

    /** With off, colour images are printed as grey. */
    @Metadata(javaType = "String")
    public static final String COLOUR = "FilmgateColour";

    /** The density of white, such as 0.20. */
    @Metadata(javaType = "String")
    public static final String MIN_DENSITY = "FilmgateMinDensity";

    /** The density of black, such as 3.00. */
    @Metadata(javaType = "String")
    public static final String MAX_DENSITY = "FilmgateMaxDensity";

    /** Between the images: black, white or a density. */
    @Metadata(javaType = "String")
    public static final String BORDER = "FilmgateBorder";

    /** Of boxes with no image: black, white or a density. */
    @Metadata(javaType = "String")
    public static final String EMPTY = "FilmgateEmpty";

    /** Whether each image gets a frame. */
    @Metadata(javaType = "String")
    public static final String TRIM = "FilmgateTrim";

    /** One of the smoothing types that the printer has. */
    @Metadata(javaType = "String")
    public static final String SMOOTHING = "FilmgateSmoothing";

    /** How many files the job must have. */
    @Metadata(javaType = "Integer")
    public static final String FILES = "FilmgateFiles";

    /** Joins slices into slabs, such as {@code 5} or {@code 10 max}. */
    @Metadata(javaType = "String")
    public static final String SLAB = "FilmgateSlab";

    /** The localizer: {@code lines}, {@code plain} or {@code off}. */
    @Metadata(javaType = "String")
    public static final String SCOUT = "FilmgateScout";

    /** With {@code auto}, the air and table around the body are cut off. */
    @Metadata(javaType = "String")
    public static final String CROP = "FilmgateCrop";

    /** Enlarges about the centre, such as {@code 1.5}. */
    @Metadata(javaType = "String")
    public static final String ZOOM = "FilmgateZoom";

    /** Mirrors each image: {@code horizontal} or {@code vertical}. */
    @Metadata(javaType = "String")
    public static final String FLIP = "FilmgateFlip";

    /** Whether the tones are reversed. */
    @Metadata(javaType = "Boolean")
    public static final String INVERT = "FilmgateInvert";

    /** Whether prone and decubitus slices are turned to the usual view. */
    @Metadata(javaType = "Boolean")
    public static final String UPRIGHT = "FilmgateUpright";

    /** Whether only the images that a key object names are printed. */
    @Metadata(javaType = "Boolean")
    public static final String KEY_IMAGES = "FilmgateKeyImages";

    /** Which reconstruction of a CT prints: {@code thick}, {@code thin}, {@code auto} or {@code all}. */
    @Metadata(javaType = "String")
    public static final String RECONSTRUCTION = "FilmgateReconstruction";

    /** Whether dose sheets and other screenshots are printed. */
    @Metadata(javaType = "Boolean")
    public static final String SCREENSHOTS = "FilmgateScreenshots";

    /** How many films a patient's images should take. */
    @Metadata(javaType = "Integer")
    public static final String FIT = "FilmgateFit";

    /** The patient's ID. If DICOM images name another patient, the job is held. */
    @Metadata(javaType = "String")
    public static final String PATIENT_ID = "FilmgatePatientId";

    /** The issuer of that ID. */
    @Metadata(javaType = "String")
    public static final String ISSUER = "FilmgateIssuer";

    /** The patient's name, such as Family^Given. */
    @Metadata(javaType = "String")
    public static final String PATIENT_NAME = "FilmgatePatientName";

    /** The patient's birth date, such as 1970-12-31. */
    @Metadata(javaType = "String")
    public static final String BIRTH_DATE = "FilmgateBirthDate";

    /** The accession number. An order fetches that study. */
    @Metadata(javaType = "String")
    public static final String ACCESSION = "FilmgateAccession";

    /** The Study Instance UID that an order fetches. */
    public static final String STUDY_UID = "FilmgateStudyUid";

    /** The PACS that has an order's study. */
    public static final String PACS = "FilmgatePacs";

    /** With {@code on}, the job is kept until somebody releases it. */
    public static final String RELEASE = "FilmgateRelease";

    /** The PACS that a gateway stores the films in once they are printed, or {@code off}. */
    public static final String ARCHIVE = "FilmgateArchive";

    /** For event routes: the event's kind, such as {@code printer-down}. */
    public static final String EVENT = "FilmgateEvent";

    /** For event routes: the event as one line for a person. */
    public static final String EVENT_TEXT = "FilmgateEventText";

    /** For rules: an order's placer number, or empty. */
    public static final String PLACER = "FilmgatePlacer";

    /** For rules: true when an order passes them for the second time, with the headers of its images. */
    public static final String FETCHED = "FilmgateFetched";

    /** The lines of a ticket. A single option's header goes over them. */
    @Metadata(javaType = "String")
    public static final String OPTIONS = "FilmgateOptions";

    /** Outcome: done, failed, held, retry (nothing was printed or queued) or, from submit, queued. */
    @Metadata(javaType = "String")
    public static final String STATE = "FilmgateState";

    /** Outcome: a stable word for the cause, as in a receipt. */
    @Metadata(javaType = "String")
    public static final String CODE = "FilmgateCode";

    /** Outcome: what went wrong and what to do, or empty. It may name a patient. */
    @Metadata(javaType = "String")
    public static final String REASON = "FilmgateReason";

    /** Outcome: warnings, one a line. They may name a patient. */
    @Metadata(javaType = "String")
    public static final String WARNINGS = "FilmgateWarnings";

    /** Outcome: how many films the job has. */
    @Metadata(javaType = "Integer")
    public static final String FILMS = "FilmgateFilms";

    /** Outcome: how many films the printer confirmed. */
    @Metadata(javaType = "Integer")
    public static final String FILMS_ACCEPTED = "FilmgateFilmsAccepted";

    /** Outcome: the ID of the correction that the films went through, if any. */
    @Metadata(javaType = "String")
    public static final String CALIBRATION = "FilmgateCalibration";

    /** On the gateway's routes: the job's preset. A rule that names a printer keeps it, and one that names a preset replaces it. */
    public static final String PRESET = "FilmgatePreset";

    /** On the intake routes: true while an upload is only being previewed. */
    public static final String PREVIEW = "FilmgatePreview";

    /** For submit: makes a repeat harmless for as long as the job is kept. */
    public static final String KEY = "FilmgateKey";

    /** For submit: true if another gateway may have queued it, so that it is held unless its key is known. */
    public static final String REDELIVERED = "FilmgateRedelivered";

    /** From submit and finished: the job's ID. */
    public static final String JOB_ID = "FilmgateJobId";

    /** From submit: true if the key was known, so that nothing new was queued. */
    public static final String REPEAT = "FilmgateRepeat";

    /** From finished: one line of JSON that holds no patient data. */
    public static final String SUMMARY = "FilmgateSummary";

    /** From identify: spool-command, stored-print, hardcopy-image, dicomdir, dicom, picture, pdf, zip, folder, curve or unknown. */
    public static final String KIND = "FilmgateKind";

    /** From identify: the Modality of a DICOM file, or of the first image in a folder or ZIP. */
    public static final String MODALITY = "FilmgateModality";

    /** From identify: Body Part Examined, likewise. */
    public static final String BODY_PART = "FilmgateBodyPart";

    /** From identify: Station Name, likewise. */
    public static final String STATION_NAME = "FilmgateStationName";

    /** From identify: Study Description, likewise. */
    public static final String STUDY_DESCRIPTION = "FilmgateStudyDescription";

    /** From a hot folder: the folder under inbox/print or inbox/curves that the input was dropped into. */
    public static final String FOLDER = "FilmgateFolder";

    /** From the DICOM listener: the sender's AE title. */
    public static final String CALLING_AE = "FilmgateCallingAe";

    /** From the DICOM listener: print for films that came laid out, store for a study. */
    public static final String DICOM_SERVICE = "FilmgateDicomService";

    /** From the DICOM listener: the film session's label, as it was sent. */
    public static final String SESSION_LABEL = "FilmgateSessionLabel";

    /** From the DICOM listener: the film session's owner, as it was sent. */
    public static final String SESSION_OWNER = "FilmgateSessionOwner";

    /** From the DICOM listener: a line for each film, with " | " between its annotations. */
    public static final String ANNOTATION_TEXT = "FilmgateAnnotationText";

    /** For findPatient: a regular expression with groups such as patientid and accession. */
    public static final String PATIENT_PATTERN = "FilmgatePatientPattern";

    /** From validateCurve: what the readings are for, which is calibrate, verify or export. */
    public static final String PURPOSE = "FilmgatePurpose";

    /** On the curve routes: the device's name, which is the file's without its extension. */
    public static final String DEVICE = "FilmgateDevice";

    /** On the curve routes: pass or fail. */
    public static final String VERDICT = "FilmgateVerdict";

    private FilmgateHeaders() {}
}
