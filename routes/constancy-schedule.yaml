# Prints the daily constancy film. It is off while the setting is empty.
- route:
    id: constancy-films
    precondition: "'{{filmgate.qc.constancy-cron}}' != ''"
    from:
      uri: quartz:constancy-films
      parameters:
        cron: "{{filmgate.qc.constancy-cron}}"
        stateful: true
      steps:
        - bean:
            ref: printConstancyFilms
