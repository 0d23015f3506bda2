package io.filmgate.film;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Divides a job's films into the sets that may be handed out together, one for each patient. Films that name nobody go with
 * the job's only patient. Beside several patients they are a set of their own, as is a film that shows several.
 *
 * <p>Films and sets count from 1, and sets are in the order of their first films.
 */
public final class FilmsByPatient {
    private final List<List<Integer>> sets = new ArrayList<>();
    private final int[] setOfFilm;
    private final int[] placeInSet;

    private FilmsByPatient(List<Set<Patient>> shown) {
        boolean several = shown.stream().flatMap(Set::stream).distinct().count() > 1;
        Map<Set<Patient>, Integer> numbers = new HashMap<>();
        setOfFilm = new int[shown.size()];
        placeInSet = new int[shown.size()];
        for (int at = 0; at < shown.size(); at++) {
            int set = numbers.computeIfAbsent(several ? shown.get(at) : Set.of(), first -> sets.size() + 1);
            if (set > sets.size()) {
                sets.add(new ArrayList<>());
            }
            sets.get(set - 1).add(at + 1);
            setOfFilm[at] = set;
            placeInSet[at] = sets.get(set - 1).size();
        }
    }

    public static FilmsByPatient of(List<Film> films) {
        return of(films, Film::patients);
    }

    /** {@code patientsOf} gives those that are {@link Patient#named} on a film. */
    public static <T> FilmsByPatient of(List<T> films, Function<T, Collection<Patient>> patientsOf) {
        List<Collection<Patient>> named = films.stream().map(patientsOf).toList();
        Map<Patient, Patient> identities = Patient.identities(
                named.stream().flatMap(Collection::stream).distinct().toList());
        return new FilmsByPatient(named.stream()
                .map(own -> own.stream()
                        .map(patient -> identities.getOrDefault(patient, patient))
                        .collect(Collectors.toSet()))
                .toList());
    }

    public int sets() {
        return sets.size();
    }

    public int setOf(int film) {
        return setOfFilm[film - 1];
    }

    /** The film's number among its patient's. */
    public int placeOf(int film) {
        return placeInSet[film - 1];
    }

    public List<Integer> filmsOf(int set) {
        return sets.get(set - 1);
    }

    /** {@code all} has an item for each of the job's films. */
    public <T> List<T> select(int set, List<T> all) {
        return filmsOf(set).stream().map(film -> all.get(film - 1)).toList();
    }

    /** For a set's file: {@code stem.pdf}, or {@code stem-2.pdf} if there are several. */
    public String pdfName(String stem, int set) {
        return stem + (sets() > 1 ? "-" + set : "") + ".pdf";
    }
}
