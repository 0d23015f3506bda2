package io.filmgate.identify;

import io.filmgate.film.Film;
import io.filmgate.film.Patient;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.identify.StudyDirectory.Entry;
import io.filmgate.testing.Films;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/** Draws films as a modality would, with the patient burnt in, for a made-up hospital whose IDs and accessions run in step. */
public final class DrawnFilms {
    public static final List<String> FONTS = List.of(
            "DejaVu Sans",
            "DejaVu Sans Mono",
            "DejaVu Serif",
            "Liberation Sans",
            "Liberation Mono",
            "Liberation Serif");
    private static final List<String> FAMILIES = List.of(
            "Okafor", "Lindqvist", "Moreau", "Tanaka", "Novak", "Silva", "Haddad", "Wu", "Petrov", "O'Neill", "Garcia");
    private static final List<String> GIVEN = List.of(
            "Anna", "Ben", "Chloe", "David", "Elif", "Farid", "Grace", "Hugo", "Ines", "Jonas", "Kira", "Li", "Mateo");
    private static final List<String> NUMBERINGS =
            List.of("4810%03d 26731%03d", "P583%03d A9460%03d", "MR-72%03d CT26-58%03d", "00916%03d 26123%03d");

    /** What a film is there to try. Only the first two are clean. */
    public enum Kind {
        ONE_IMAGE,
        SEVERAL_IMAGES,
        SMALL_TEXT,
        NO_NAME,
        /** Both numbers are those of the next patient, as if their last digit had been misread. */
        NEIGHBOURS_NUMBERS,
        NOT_IN_THE_PACS,
        TWO_PATIENTS,
        SECOND_NOT_IN_THE_PACS,
        SECOND_ILLEGIBLE,
        SECOND_WITHOUT_TEXT,
        SECOND_ON_NEXT_FILM;

        public boolean isClean() {
            return this == ONE_IMAGE || this == SEVERAL_IMAGES;
        }
    }

    /** @param owner empty if it would be wrong to name anybody */
    public record Job(List<Film> films, Optional<Entry> owner) {}

    /** A hospital's studies, in memory. */
    public record Hospital(List<Entry> studies) implements StudyDirectory {
        @Override
        public List<Entry> withAccession(String accession) {
            return studies.stream()
                    .filter(study -> study.accession().equals(accession))
                    .toList();
        }

        @Override
        public boolean hasPatient(String id) {
            return studies.stream().anyMatch(study -> study.patient().id().equals(id));
        }
    }

    private final Random random;
    private final Path folder;
    private int numbering;
    private Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 16);
    private int style;
    private int side;

    public DrawnFilms(long seed, Path folder) {
        this.random = new Random(seed);
        this.folder = folder;
    }

    /** In each numbering, patients 0 to 999 exist, but for those that end in 7. */
    public static Hospital hospital() {
        List<Entry> studies = new ArrayList<>();
        for (int numbering = 0; numbering < NUMBERINGS.size(); numbering++) {
            for (int number = 0; number < 1000; number++) {
                if (number % 10 != 7) {
                    studies.add(study(numbering, number));
                }
            }
        }
        return new Hospital(studies);
    }

    /** {@code side} is that of each image, in pixels. */
    public Job draw(Kind kind, int side) throws IOException {
        this.side = side;
        numbering = random.nextInt(NUMBERINGS.size());
        style = random.nextInt(12);
        int size = kind == Kind.SMALL_TEXT ? 8 + random.nextInt(3) : (12 + random.nextInt(9)) * (512 + side) / 1024;
        font = new Font(FONTS.get(random.nextInt(FONTS.size())), random.nextInt(4) == 0 ? Font.BOLD : Font.PLAIN, size);
        int tens = 10 * random.nextInt(100);
        int number = tens + List.of(0, 1, 2, 3, 4, 5, 8).get(random.nextInt(7));
        Entry own = study(numbering, number);
        Entry next = study(numbering, number + 1);
        Entry unknown = study(numbering, tens + 7);
        boolean composed = random.nextBoolean();
        List<Film> films = switch (kind) {
            case ONE_IMAGE, SMALL_TEXT -> List.of(film(false, cell(own)));
            case SEVERAL_IMAGES -> List.of(film(composed, cell(own), cell(own), cell(own)));
            case NO_NAME -> List.of(film(false, cell(named(own, ""))));
            case NEIGHBOURS_NUMBERS ->
                List.of(film(false, cell(named(next, own.patient().name()))));
            case NOT_IN_THE_PACS -> List.of(film(false, cell(unknown)));
            case TWO_PATIENTS -> List.of(film(composed, cell(own), cell(next)));
            case SECOND_NOT_IN_THE_PACS -> List.of(film(composed, cell(own), cell(unknown)));
            case SECOND_ILLEGIBLE -> List.of(film(composed, cell(own), smeared(cell(next))));
            case SECOND_WITHOUT_TEXT -> List.of(film(false, cell(own), anatomy()));
            case SECOND_ON_NEXT_FILM -> List.of(film(false, cell(own)), film(false, cell(next)));
        };
        return new Job(films, Optional.of(own).filter(one -> kind.compareTo(Kind.NEIGHBOURS_NUMBERS) < 0));
    }

    /** One image with those lines in its corner, in a plain font. */
    public static BufferedImage plain(String... lines) {
        BufferedImage image = new BufferedImage(320, 200, BufferedImage.TYPE_BYTE_GRAY);
        write(image, new Font(Font.SANS_SERIF, Font.PLAIN, 16), true, 8, List.of(lines));
        return image;
    }

    private static Entry study(int numbering, int number) {
        String[] numbers = NUMBERINGS.get(numbering).formatted(number, number).split(" ", -1);
        String name = FAMILIES.get(number % FAMILIES.size()) + "^" + GIVEN.get(number % GIVEN.size());
        String born = "19%02d%02d%02d".formatted(30 + number % 67, 1 + number % 12, 1 + number % 28);
        return new Entry(new Patient(numbers[0], "", name, born), numbers[1], "20261203", "101500");
    }

    private static Entry named(Entry study, String name) {
        Patient patient = study.patient();
        return new Entry(new Patient(patient.id(), "", name, patient.birthDate()), study.accession(), study.date(), "");
    }

    private BufferedImage cell(Entry study) {
        Patient patient = study.patient();
        String name = patient.name().replace("^", List.of(", ", "^", " ").get(style % 3));
        BufferedImage image = anatomy();
        boolean smooth = random.nextInt(3) > 0;
        write(
                image,
                font,
                smooth,
                6,
                List.of(
                        style % 2 == 0 ? name.toUpperCase(Locale.ROOT) : name,
                        List.of("ID: ", "ID ", "", "MRN:").get(style % 4) + patient.id(),
                        List.of("Acc: ", "Acc# ", "Accession ", "ACC ").get(style % 4) + study.accession(),
                        patient.birthDate().replaceFirst("(....)(..)(..)", "$1-$2-$3")));
        write(
                image,
                font,
                smooth,
                side - 4 * font.getSize(),
                List.of(
                        "Riverside Hospital",
                        "2026-12-03 10:15:" + (10 + random.nextInt(50)),
                        "120 kV  " + (80 + random.nextInt(300)) + " mA  W 400 L 40"));
        return image;
    }

    /** A noisy body with brighter and darker parts, which reaches under the text. */
    private BufferedImage anatomy() {
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = image.createGraphics();
        for (int part = 0; part < 12; part++) {
            int grey = part == 0 ? 90 : 30 + random.nextInt(200);
            int width = part == 0 ? side * 8 / 10 : side / 30 + random.nextInt(side / 5);
            graphics.setColor(new Color(grey, grey, grey));
            graphics.fillOval(
                    part == 0 ? side / 10 : side / 4 + random.nextInt(side / 3),
                    part == 0 ? side / 8 : side / 4 + random.nextInt(side / 3),
                    width,
                    width * 9 / 10);
        }
        int[] pixels = image.getRaster().getPixels(0, 0, side, side, (int[]) null);
        for (int at = 0; at < pixels.length; at++) {
            pixels[at] =
                    pixels[at] == 0 ? 0 : Math.max(0, Math.min(255, pixels[at] + (int) (6 * random.nextGaussian())));
        }
        image.getRaster().setPixels(0, 0, side, side, pixels);
        return image;
    }

    /** Reduced until its text is 4 to 6 pixels high, and enlarged again. */
    private BufferedImage smeared(BufferedImage image) {
        return scaled(scaled(image, side * (4 + random.nextInt(3)) / font.getSize()), side);
    }

    private static BufferedImage scaled(BufferedImage image, int side) {
        BufferedImage other = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = other.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image, 0, 0, side, side, null);
        return other;
    }

    private static void write(BufferedImage image, Font font, boolean smooth, int top, List<String> lines) {
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(
                RenderingHints.KEY_TEXT_ANTIALIASING,
                smooth ? RenderingHints.VALUE_TEXT_ANTIALIAS_ON : RenderingHints.VALUE_TEXT_ANTIALIAS_OFF);
        graphics.setFont(font);
        graphics.setColor(Color.WHITE);
        for (int line = 0; line < lines.size(); line++) {
            graphics.drawString(lines.get(line), 8, top + font.getSize() + line * font.getSize() * 5 / 4);
        }
    }

    /** Some modalities send each image in its own box, and others compose the whole sheet as one. */
    private Film film(boolean composed, BufferedImage... cells) throws IOException {
        HardcopyImage[] images = new HardcopyImage[composed ? 1 : cells.length];
        for (int at = 0; at < images.length; at++) {
            int first = at;
            images[at] = Films.image(
                    folder,
                    Patient.NOBODY,
                    composed ? side * cells.length : side,
                    side,
                    (x, y) -> 16 * cells[first + x / side].getRaster().getSample(x % side, y, 0));
        }
        return Films.film(images);
    }
}
