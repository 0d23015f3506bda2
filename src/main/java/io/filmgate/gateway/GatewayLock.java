package io.filmgate.gateway;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.queue.HomeLocks;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;

/** Makes this process the home's one gateway. */
final class GatewayLock {
    private static final System.Logger LOG = System.getLogger("io.filmgate.gateway");
    private static final long TRY_EVERY_MILLIS = 250;

    private GatewayLock() {}

    /** Touches nothing else. The home is ours until the locks are closed. */
    static HomeLocks take(Home home) throws IOException, InterruptedException {
        HomeLocks locks = new HomeLocks(home.data());
        try {
            if (locks.tryGateway().isEmpty()) {
                if (!home.settings().flag(Setting.STANDBY)) {
                    throw new BadInputException(
                            ProblemCode.HOME_IN_USE,
                            "another gateway is running on " + home.root(),
                            "stop it, or set filmgate.standby=true to wait for its lock");
                }
                LOG.log(Level.INFO, "on standby: another gateway has the lock on " + home.root());
                while (locks.tryGateway().isEmpty()) {
                    Thread.sleep(TRY_EVERY_MILLIS);
                }
            }
            for (int tries = 0; locks.tryPrinters().isEmpty(); tries++) {
                if (tries == 0) {
                    LOG.log(Level.INFO, "waiting for a command that is printing from this home");
                }
                Thread.sleep(TRY_EVERY_MILLIS);
            }
            return locks;
        } catch (IOException | InterruptedException notOurs) {
            locks.close();
            throw notOurs;
        }
    }
}
