package io.filmgate.cli.doctor;

import io.filmgate.calibration.CurveService;
import io.filmgate.config.Home;
import io.filmgate.support.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folders that a gateway works in. */
public final class HomeFolders {
    private HomeFolders() {}

    public static List<Path> of(Home home) {
        List<Path> folders = new ArrayList<>(List.of(home.data(), home.outbox(), home.database(), home.spool()));
        home.config()
                .destinationNames()
                .forEach(name -> folders.add(home.inbox().resolve("print").resolve(FileNames.safe(name, 255))));
        CurveService.FOLDERS.forEach(
                type -> folders.add(home.inbox().resolve("curves").resolve(type)));
        return folders;
    }
}
