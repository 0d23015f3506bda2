# Mails each trouble, its end, and each job that fails or is held. The mail has no patient data.
# Copy this file into routes/, and set mail.server (such as smtp://mail.example.org:25), mail.from and mail.to in
# etc/filmgate.properties. For a server that wants them, also set mail.user, mail.password and mail.starttls = true.
- route:
    id: alert-mail
    errorHandler: # the event log offers the event again
      noErrorHandler: {}
    from:
      uri: direct:filmgate-event-mail
      steps:
        - filter:
            expression:
              simple:
                expression: "${header.FilmgateEvent} !in 'job-queued,job-done,job-awaiting-release,job-identified,job-expired'"
            steps:
              - setHeader:
                  name: Subject
                  expression:
                    simple:
                      expression: "Filmgate: ${header.FilmgateEvent} ${header.FilmgatePrinter}"
              - setBody:
                  expression:
                    simple:
                      expression: "${header.FilmgateEventText}\n\n${body}\n"
              # Camel would send every header along.
              - removeHeaders:
                  pattern: "Filmgate*"
              - to:
                  uri: "{{mail.server}}"
                  parameters:
                    from: "RAW({{mail.from}})"
                    to: "RAW({{mail.to}})"
                    username: "RAW({{?mail.user}})"
                    password: "RAW({{?mail.password}})"
                    useHeaderSubject: true
                    contentType: text/plain;charset=UTF-8
                    mail.smtp.starttls.enable: "{{mail.starttls:false}}"
                    mail.smtp.starttls.required: "{{mail.starttls:false}}"
