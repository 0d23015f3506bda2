package io.filmgate.gateway.beans;

import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.WedgeSubmitter;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CurveService;
import io.filmgate.config.Home;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.hl7.Hl7Intake;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.orders.OrderService;
import io.filmgate.support.Actor;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;

/** Gives a Camel context the beans that the routes name. */
public final class GatewayConfiguration {
    /** What {@link #bind} binds, for checks that start nothing. */
    public static final List<String> NAMES = List.of(
            "identify",
            "readSpoolCommand",
            "readStoredPrint",
            "keepImage",
            "compose",
            "enqueue",
            "reject",
            "discard",
            "intake",
            "placeOrder",
            "takeHl7",
            "findPatient",
            "readCurve",
            "validateCurve",
            "calibrate",
            "verify",
            "keepCurve",
            "exportCurve",
            "reportCurve",
            "keptCurves",
            "warnOfOverdue",
            "printConstancyFilms",
            "printVerificationWedges",
            "polarity",
            "presentationLut",
            "calibration",
            "encoding",
            "printScu");

    private final CamelContext camel;

    private GatewayConfiguration(CamelContext camel) {
        this.camel = camel;
    }

    /** A bean that a site's route file defines under one of these names takes its place. */
    public static void bind(
            CamelContext camel,
            DirectRoutes routes,
            Home home,
            JobSubmitter submitter,
            JobQueryService jobs,
            OrderService orders) {
        GatewayConfiguration beans = new GatewayConfiguration(camel);
        CalibrationService calibrations = new CalibrationService(home);
        CurveSteps curves = beans.bindCurves(
                new CurveService(home),
                calibrations,
                new ExportedRouteInvoker(routes),
                submitter.store().audit());
        beans.bindIntake(new IntakeSteps(submitter, curves, home));
        beans.bind("placeOrder", new PlaceOrderBean(orders));
        beans.bind(
                "takeHl7",
                new TakeHl7Bean(new Hl7Intake(home, orders, submitter.store().audit())));
        beans.bind("findPatient", new FindPatientBean());
        beans.bindPrint(new PrintRequestFactory(calibrations::apply));
        beans.bind("printConstancyFilms", new PrintConstancyFilmsBean(home, submitter, jobs));
        beans.bind(
                "printVerificationWedges",
                new PrintVerificationWedgesBean(
                        home, new WedgeSubmitter(home, submitter, Actor.gateway("schedule")), jobs));
    }

    /** What to tell a site whose route names this bean. */
    public static String noSuchBean(String name) {
        return "there is no bean " + name + "; "
                + (name.equals("regenerateCurves")
                        ? "keptCurves, readCurve, direct:filmgate-export-curve and warnOfOverdue replace it: copy the"
                                + " route curve-regeneration from the install folder's routes/curves.yaml into yours"
                        : "Filmgate has " + String.join(", ", NAMES));
    }

    private void bindIntake(IntakeSteps steps) {
        camel.addRoutePolicyFactory(SubmitRoutePolicy.factory(steps.submitter()));
        camel.addRoutePolicyFactory((context, id, route) -> new RemoteHeaderPolicy());
        camel.getCamelContextExtension().addInterceptStrategy(new PreviewInterceptor());
        bind("identify", steps::identify);
        bind("readSpoolCommand", steps.read(InputKind.SPOOL_COMMAND));
        bind("readStoredPrint", steps.read(InputKind.STORED_PRINT));
        bind("keepImage", steps.read(InputKind.HARDCOPY_IMAGE));
        bind("compose", steps.read(InputKind.DICOM));
        bind("enqueue", steps::enqueue);
        bind("reject", steps::reject);
        bind("discard", steps::discard);
        bind("intake", steps::complete);
    }

    private CurveSteps bindCurves(
            CurveService service, CalibrationService calibrations, ExportedRouteInvoker exported, AuditLog audit) {
        CurveSteps steps = new CurveSteps(service, exported, audit);
        bind("readCurve", steps::read);
        bind("validateCurve", steps::validate);
        bind("calibrate", steps::calibrate);
        bind("verify", steps::verify);
        bind("keepCurve", steps::keep);
        bind("exportCurve", steps::export);
        bind("reportCurve", steps::report);
        bind("keptCurves", new KeptCurvesBean(service));
        bind("warnOfOverdue", new WarnOfOverdueBean(calibrations));
        return steps;
    }

    private void bindPrint(PrintRequestFactory requests) {
        ToneMapping.STEPS.forEach(step -> bind(step.name(), new ToneStepBean(requests, step)));
        bind("printScu", new PrintScuBean());
    }

    private void bind(String name, Processor bean) {
        camel.getRegistry().bind(name, bean);
    }
}
