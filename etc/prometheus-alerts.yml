# Prometheus alert rules for Filmgate: see docs/monitoring.md. List this file under rule_files, and name the scrape job filmgate.
groups:
  - name: filmgate
    rules:
      - alert: FilmgateDown
        expr: up{job="filmgate"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Filmgate on {{ $labels.instance }} does not answer"}
      - alert: FilmgateUnhealthy
        expr: filmgate_healthy == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Filmgate on {{ $labels.instance }} has a fault, which /health names"}
      - alert: FilmgatePrinterDown
        expr: filmgate_printer_up == 0 unless filmgate_printer_paused == 1
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Printer {{ $labels.printer }} cannot print"}
      - alert: FilmgatePrinterWarning
        expr: filmgate_printer_warning == 1
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "Printer {{ $labels.printer }} has a warning"}
      - alert: FilmgateQueueStuck
        expr: >
          min_over_time(filmgate_printer_queued_jobs[10m]) > 0
          and filmgate_printer_queued_jobs offset 10m > 0
          unless increase(filmgate_sheets_total[10m]) > 0
        labels: {severity: critical}
        annotations: {summary: "Jobs have waited ten minutes for {{ $labels.printer }}, and none was printed"}
      - alert: FilmgateJobsHeld
        expr: filmgate_jobs{state="held"} > 0
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} held jobs wait for an operator"}
      - alert: FilmgateJobFailed
        expr: delta(filmgate_jobs{state="failed"}[15m]) > 0
        labels: {severity: warning}
        annotations: {summary: "A job has failed, or was cancelled"}
      - alert: FilmgateEventsWaiting
        expr: min_over_time(filmgate_events_waiting[15m]) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The route from direct:{{ $labels.route }} does not take its events"}
      - alert: FilmgateDiskLow
        expr: filmgate_disk_free_bytes < 1024 * 1024 * 1024
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "The queue's disk has under 1 GB free"}
      - alert: FilmgateCalibrationOld
        expr: filmgate_calibration_age_days > 90
        labels: {severity: warning}
        annotations: {summary: "The calibration of {{ $labels.printer }} is over 90 days old"}
