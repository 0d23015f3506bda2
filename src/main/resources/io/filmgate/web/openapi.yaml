openapi: 3.1.0
info:
  title: Filmgate
  version: '1'
  description: |
    Jobs, printers and curve reports of one gateway. Later releases may add fields. Times are ISO 8601 in UTC, and text
    that does not apply is empty.

    Any operation may answer with a Problem: 400 for a wrong parameter, 401 without a valid token or session, 403 if the
    role does not allow it or for a foreign Host or Origin, and 503 while a disk is in trouble, after which it is safe to try again.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
security:
  - token: []
paths:
  /api/jobs:
    get:
      operationId: listJobs
      summary: List jobs, newest first
      parameters:
        - {name: state, in: query, description: 'One or more of queued, awaiting-release, done, failed and held, joined by commas. Default: all.', schema: {type: string}}
        - {name: printer, in: query, schema: {type: string}}
        - {name: code, in: query, description: 'Only jobs with one of these codes, joined by commas.', schema: {type: string}}
        - {name: exceptCode, in: query, description: No jobs with one of these., schema: {type: string}}
        - {name: identity, in: query, description: 'How the patient was found. `none` gives the unidentified jobs.', schema: {type: string, enum: [none, image, order, option, rule, film, person]}}
        - {name: q, in: query, description: 'Words that must all be in the patient, accession, modality, ID, printer, preset, sender, owner, source, code, reason or the words read from the films. Order, case, accents and apostrophes do not matter.', schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/zone'}
        - {name: before, in: query, description: The `next` of the page before., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
      responses:
        '200':
          description: One page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Jobs'}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: submitJob
      summary: Queue a file for printing
      description: >-
        Answers once the job is on disk. The body is a DICOM image, a picture, a PDF, a ZIP of them, a Stored Print
        whose images are in the database or, under a name that ends in `.job`, a spool command.
      parameters:
        - {name: printer, in: query, description: 'A printer or preset. Default: the first printer.', schema: {type: string}}
        - {name: name, in: query, description: The receipt's `source`., schema: {type: string, default: upload}}
        - name: options
          in: query
          description: Any keyword of a `print.job` ticket, as in `copies=2&layout=2+3`.
          style: form
          explode: true
          schema: {type: object, additionalProperties: {type: string}}
        - {$ref: '#/components/parameters/key'}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        '201': {$ref: '#/components/responses/Job', description: Queued. Location names the job.}
        '200': {$ref: '#/components/responses/Job', description: 'The key is known, and nothing new was queued.'}
        '404': {$ref: '#/components/responses/Problem', description: No such printer.}
        '409': {$ref: '#/components/responses/Problem', description: The key was used for something else.}
        '403': {$ref: '#/components/responses/Problem', description: A rule in the gateway's routes discarded the file.}
        '413': {$ref: '#/components/responses/Problem', description: Larger than `filmgate.http.max-upload-mb`.}
        '415': {$ref: '#/components/responses/Problem', description: A multipart body with no file.}
        '422': {$ref: '#/components/responses/Job', description: 'The file cannot be printed, and is kept as a failed job.'}
        default: {$ref: '#/components/responses/Problem'}
  /api/orders:
    post:
      operationId: placeOrder
      summary: Queue a study that is in a PACS
      description: >-
        Answers once the order is on disk. It is a job from then on, `queued` while it waits for its study. It needs an
        `accession` or a `studyuid`.
      parameters:
        - {name: printer, in: query, description: 'A printer or preset. Default: the first printer.', schema: {type: string}}
        - {name: accession, in: query, description: It is matched exactly., schema: {type: string}}
        - {name: studyuid, in: query, schema: {type: string}}
        - {name: patientid, in: query, description: 'If an image has another, the job is held as `patient-mismatch`.', schema: {type: string}}
        - {name: pacs, in: query, description: 'Default: the first PACS.', schema: {type: string}}
        - name: options
          in: query
          description: Any other keyword of a `print.job` ticket, as in `series=2&layout=2+3`.
          style: form
          explode: true
          schema: {type: object, additionalProperties: {type: string}}
        - {$ref: '#/components/parameters/key'}
      responses:
        '201': {$ref: '#/components/responses/Job', description: Queued. Location names the job.}
        '200': {$ref: '#/components/responses/Job', description: 'The key is known, and nothing new was queued.'}
        '403': {$ref: '#/components/responses/Problem', description: A rule in the gateway's routes discarded the order.}
        '404': {$ref: '#/components/responses/Problem', description: No such printer or PACS.}
        '409': {$ref: '#/components/responses/Problem', description: The key was used for something else.}
        '422': {$ref: '#/components/responses/Job', description: 'The order was refused, and is kept as a failed job.'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: showJob
      summary: A job's receipt, or how a queued job stands
      responses:
        '200': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/films:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listFilms
      summary: Whose images are on each film
      responses:
        '200':
          description: In the order of printing.
          content:
            application/json:
              schema:
                type: object
                required: [films]
                properties:
                  films: {type: array, items: {$ref: '#/components/schemas/Film'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/plan:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: planJob
      summary: What a retry or a move would print. It changes nothing
      parameters:
        - {name: printer, in: query, description: 'Default: the job''s own.', schema: {type: string}}
      responses:
        '200':
          description: All of the job's films, also those that have printed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}
        '409': {$ref: '#/components/responses/Problem', description: It cannot move to that printer.}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/films.pdf:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: downloadFilms
      summary: One patient's films as a PDF
      parameters:
        - {name: patient, in: query, description: 'A film''s `patientNumber`. Without it, a job of several patients is answered with 400.', schema: {type: integer, minimum: 1}}
      responses:
        '200':
          description: A page a film at its real size, with images at their own resolution, before any calibration.
          content: {application/pdf: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/films/{number}:
    parameters:
      - {$ref: '#/components/parameters/id'}
      - {name: number, in: path, required: true, schema: {type: integer, minimum: 1}}
    get:
      operationId: previewFilm
      summary: A picture of one film
      parameters:
        - {name: printer, in: query, description: As it would be after a move to this printer., schema: {type: string}}
        - {name: size, in: query, description: Pixels of the longer side., schema: {type: integer, minimum: 64, maximum: 2048, default: 1024}}
      responses:
        '200':
          description: 8-bit grey or RGB, before any calibration.
          content: {image/png: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/retry:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: retryJob
      summary: Send a failed or held job on from its first film that was not accepted
      parameters:
        - {name: printer, in: query, description: Another printer to move it to., schema: {type: string}}
        - {name: trace, in: query, description: Keep a DIMSE trace with the job., schema: {type: boolean}}
        - {$ref: '#/components/parameters/ifSheets'}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/approve:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: approveJob
      summary: Print a job that is held as `needs-approval`, `partial-study`, `possible-duplicate`, `mixed-patients`, `patient-mismatch` or `image-rejected`
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/move:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: moveJob
      summary: Send the unprinted films of a queued, failed or held job to another printer
      parameters:
        - {name: printer, in: query, required: true, schema: {type: string}}
        - {name: resend, in: query, description: 'Also send the `filmsInDoubt`. Without it, a job that has any is refused.', schema: {type: boolean}}
        - {$ref: '#/components/parameters/ifSheets'}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/trace:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: showTrace
      summary: The job's DIMSE trace, if it has one
      responses:
        '200':
          description: Every message of each traced attempt, without pixels.
          content: {text/plain: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/move:
    post:
      operationId: moveQueue
      summary: Move every job that is queued for this printer, which may have left the configuration
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
        - {name: printer, in: query, required: true, schema: {type: string}}
        - {name: resend, in: query, description: Also move the queued jobs that have `filmsInDoubt`., schema: {type: boolean}}
      responses:
        '200':
          description: How many were moved.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueueMove'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/inputs:
    get:
      operationId: listInputs
      summary: What lies in the inbox or is being gathered or composed, oldest first, and why it waits
      responses:
        '200':
          description: At most 500 of the `total`.
          content: {application/json: {schema: {$ref: '#/components/schemas/Inputs'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/inputs/{id}/remove:
    post:
      operationId: removeInput
      summary: Make a waiting input a failed job, with the code `cancelled`
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The input as it was listed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Input'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/studies:
    get:
      operationId: searchStudies
      summary: Search a PACS. At least one key is needed, and a study must match all that are given
      parameters:
        - {name: pacs, in: query, description: 'Default: the first.', schema: {type: string}}
        - {name: accession, in: query, description: 'Matched exactly, as are the next two.', schema: {type: string}}
        - {name: studyuid, in: query, schema: {type: string}}
        - {name: patientid, in: query, schema: {type: string}}
        - {name: patientname, in: query, description: 'The starts of its words, family name first.', schema: {type: string}}
        - {name: from, in: query, description: 'The first Study Date, as 2026-12-25 or 2026-12.', schema: {type: string}}
        - {name: to, in: query, description: The last., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        '200':
          description: Newest first.
          content: {application/json: {schema: {$ref: '#/components/schemas/Studies'}}}
        '502': {$ref: '#/components/responses/Problem', description: The PACS cannot be asked.}
        default: {$ref: '#/components/responses/Problem'}
  /api/studies/{uid}/series:
    get:
      operationId: listSeries
      summary: A study's series, without those of archived films
      parameters:
        - {name: uid, in: path, required: true, schema: {type: string}}
        - {name: pacs, in: query, description: 'Default: the first.', schema: {type: string}}
      responses:
        '200':
          description: By number. There are none if the PACS has no such study.
          content: {application/json: {schema: {$ref: '#/components/schemas/SeriesList'}}}
        '502': {$ref: '#/components/responses/Problem', description: The PACS cannot be asked.}
        default: {$ref: '#/components/responses/Problem'}
  /api/studies/{uid}/upload:
    post:
      operationId: fetchStudy
      summary: Fetch a study as an upload, to preview and print it
      description: It answers once the images have come, with no quiet time. Key objects and presentation states always come along.
      parameters:
        - {name: uid, in: path, required: true, schema: {type: string}}
        - {name: pacs, in: query, description: 'Default: the first.', schema: {type: string}}
      requestBody:
        description: The UIDs of the series to fetch, one on each line.
        required: true
        content: {text/plain: {schema: {type: string}}}
      responses:
        '201':
          description: Kept as the caller's upload. Nothing is queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Upload'}}}
        '422': {$ref: '#/components/responses/Problem', description: '`study-not-found`, `partial-study` or `patient-mismatch`.'}
        '502': {$ref: '#/components/responses/Problem', description: The PACS cannot be asked.}
        default: {$ref: '#/components/responses/Problem'}
  /api/audit:
    get:
      operationId: searchAudit
      summary: Lines of the audit log, newest first
      parameters:
        - {name: patient, in: query, description: A whole patient ID. It finds every line about that patient's jobs., schema: {type: string}}
        - {name: user, in: query, schema: {type: string}}
        - {name: action, in: query, schema: {type: string}}
        - {name: job, in: query, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/zone'}
        - {name: before, in: query, description: The `next` of the page before., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        '200':
          description: One page.
          content: {application/json: {schema: {$ref: '#/components/schemas/AuditPage'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/audit/verification:
    get:
      operationId: verifyAudit
      summary: Look for lines of the audit log that were changed, added or removed
      parameters:
        - {name: after, in: query, description: Leave out faults up to the line with this number., schema: {type: integer}}
      responses:
        '200':
          description: The log is intact if there are no faults.
          content: {application/json: {schema: {$ref: '#/components/schemas/AuditVerdict'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/patients:
    get:
      operationId: findPatients
      summary: Find patients, each with all of their jobs. Give either `q` or `job`
      parameters:
        - {name: q, in: query, description: 'A whole patient ID or accession number or, if no job has that, words of a name.', schema: {type: string}}
        - {name: job, in: query, description: The ID of one of the patient's jobs., schema: {type: string}}
      responses:
        '200':
          description: Those with a job that awaits release come first.
          content: {application/json: {schema: {$ref: '#/components/schemas/Patients'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/usage:
    get:
      operationId: showUsage
      summary: Sheets by period, printer, size, medium, owner and sender
      parameters:
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {name: by, in: query, schema: {type: string, enum: [day, month, year], default: month}}
        - {name: printer, in: query, schema: {type: string}}
      responses:
        '200':
          description: The sums.
          content: {application/json: {schema: {$ref: '#/components/schemas/Usage'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/usage.csv:
    get:
      operationId: downloadUsage
      summary: The same, for a spreadsheet
      parameters:
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {name: by, in: query, schema: {type: string, enum: [day, month, year], default: month}}
        - {name: printer, in: query, schema: {type: string}}
        - {name: saved, in: query, description: 'The saved sheets, in place of the printed ones.', schema: {type: boolean}}
      responses:
        '200':
          description: The sums.
          content: {text/csv: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/release:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: releaseJob
      summary: Print a job that is `awaiting-release`. Of several requests one succeeds, and the others get 409
      parameters:
        - {name: printer, in: query, description: 'Another printer than its own. The job is laid out anew for it, if it can be.', schema: {type: string}}
        - {$ref: '#/components/parameters/ifSheets'}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/identify:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: identifyJob
      summary: Say whose a job's films are, unless its images or its order do
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [patientid]
              properties:
                patientid: {type: string}
                patientname: {type: string, description: 'Without it, the ID and the accession must be those of one study or order.'}
                issuer: {type: string}
                birthdate: {type: string}
                accession: {type: string}
                replaces: {type: string, description: 'The patient ID that the job has now, if it has one.'}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/unidentify:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: unidentifyJob
      summary: Take a wrong patient off a job
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {replaces: {type: string, description: The patient ID that the job has now.}}}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/reprint:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: reprintJob
      summary: Print a done job again as a new job, which is the answer; for a failed or held job, the same as retry, and only for an operator
      parameters:
        - {name: printer, in: query, description: 'For a done job: another printer, which must take the films as they are.', schema: {type: string}}
        - {name: films, in: query, description: 'For a done job: only these films, as in `1,3-5`.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/cancel:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: cancelJob
      summary: End a job that is queued, held or awaiting release as failed, with the code `cancelled`
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/printed:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: markJobPrinted
      summary: Settle a held job whose films in doubt did come out; any further films are then sent
      parameters:
        - {name: films, in: query, description: 'Only these of the `filmsInDoubt` came out, as in `1,3-5`. The others are sent again.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/delete:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/ifState'}, {$ref: '#/components/parameters/ifFinishedAt'}]
    post:
      operationId: deleteJob
      summary: Remove a failed job and its input for good; the answer is the receipt that it had
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '409': {$ref: '#/components/responses/WrongState'}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads:
    post:
      operationId: addUpload
      summary: Keep a file, so that its films can be seen before they are printed
      description: >-
        The file is as for `submitJob`. It is deleted after 30 minutes without use, when its user has eight newer ones, and
        when the gateway stops. Requests for it then get 404 with `unknown-upload`.
      parameters:
        - {name: name, in: query, schema: {type: string, default: upload}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        '201':
          description: Kept. Nothing is queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Upload'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/preview:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: previewUpload
      summary: Make its films, in place of the last preview's, and print nothing
      description: The parameters are those of `submitJob`. The site's rules run, without their steps that send to other endpoints.
      parameters:
        - {name: printer, in: query, schema: {type: string}}
        - {name: name, in: query, description: 'Default: the upload''s.', schema: {type: string}}
        - {name: options, in: query, style: form, explode: true, schema: {type: object, additionalProperties: {type: string}}}
      responses:
        '200':
          description: What would be printed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Preview'}}}
        '422': {$ref: '#/components/responses/Problem', description: It cannot be printed so. No job is made.}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/films/{number}:
    parameters:
      - {$ref: '#/components/parameters/id'}
      - {name: number, in: path, required: true, schema: {type: integer, minimum: 1}}
      - {$ref: '#/components/parameters/version'}
    get:
      operationId: previewUploadFilm
      summary: A picture of one film of the preview
      parameters:
        - {name: size, in: query, description: Pixels of the longer side., schema: {type: integer, minimum: 64, maximum: 2048, default: 1024}}
      responses:
        '200':
          description: As for `previewFilm`.
          content: {image/png: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/progress:
    get:
      operationId: showUploadProgress
      summary: How far the preview or the printing that is under way has come
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The images so far.
          content: {application/json: {schema: {$ref: '#/components/schemas/Progress'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/print:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    post:
      operationId: printUpload
      summary: Submit it with the preview's printer and options; an upload makes at most one job
      responses:
        '201':
          description: The job is on disk, and may be held or failed.
          content: {application/json: {schema: {$ref: '#/components/schemas/PrintedUpload'}}}
        '200':
          description: It was printed before, and this is that job.
          content: {application/json: {schema: {$ref: '#/components/schemas/PrintedUpload'}}}
        '409': {$ref: '#/components/responses/Problem', description: 'The preview is not the latest, or it was printed with other options.'}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/discard:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: discardUpload
      summary: Delete it now; a job that was made of it stays
      responses:
        '200':
          description: Deleted.
          content: {application/json: {schema: {$ref: '#/components/schemas/Upload'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/uploads/{id}/compose:
    post:
      operationId: composeUpload
      summary: Open it in the composer
      description: The parameters are those of `previewUpload`.
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: printer, in: query, schema: {type: string}}
        - {name: options, in: query, style: form, explode: true, schema: {type: object, additionalProperties: {type: string}}}
      responses:
        '201':
          description: The composition, with the films that the options give. It needs the upload no longer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Composition'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/jobs/{id}/compose:
    post:
      operationId: composeJob
      summary: Open a held or done job in the composer
      parameters:
        - {$ref: '#/components/parameters/id'}
      responses:
        '201':
          description: The composition. The job stays as it is until that is printed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Composition'}}}
        '200':
          description: The caller's composition of this job, which was open already.
          content: {application/json: {schema: {$ref: '#/components/schemas/Composition'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions:
    get:
      operationId: listCompositions
      summary: The caller's compositions that have not been printed
      responses:
        '200':
          description: The last used first.
          content: {application/json: {schema: {$ref: '#/components/schemas/Compositions'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}:
    get:
      operationId: showComposition
      summary: Its series and its draft
      parameters:
        - {$ref: '#/components/parameters/id'}
      responses:
        '200':
          description: As it now stands.
          content: {application/json: {schema: {$ref: '#/components/schemas/Composition'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/images/{number}:
    get:
      operationId: showThumbnail
      summary: A thumbnail of one image of the study
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: number, in: path, required: true, schema: {type: integer, minimum: 1}}
      responses:
        '200':
          description: Grey, and 128 pixels on its longer side.
          content: {image/png: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/images/{number}/window:
    get:
      operationId: showOwnWindow
      summary: The window that an image has of its own
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: number, in: path, required: true, schema: {type: integer, minimum: 1}}
      responses:
        '200':
          description: Null unless it is a grey DICOM image.
          content: {application/json: {schema: {type: object, properties: {window: {$ref: '#/components/schemas/Window'}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/arrangement:
    get:
      operationId: arrangeComposition
      summary: The draft that a printer and a preset give; nothing is changed
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: printer, in: query, description: 'Default: that of the preset.', schema: {type: string}}
        - {name: preset, in: query, description: 'Default: none.', schema: {type: string}}
      responses:
        '200':
          description: To be sent to `changeDraft`.
          content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/draft:
    post:
      operationId: changeDraft
      summary: Check a draft, and keep it in place of the last
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/draftVersion'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}
      responses:
        '200':
          description: It is kept. After a refusal, the last one still is.
          content: {application/json: {schema: {$ref: '#/components/schemas/DraftState'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/films/{number}/boxes/{position}:
    get:
      operationId: previewBox
      summary: A picture of one box, drawn by the code that prints it
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: number, in: path, required: true, schema: {type: integer, minimum: 1}}
        - {name: position, in: path, required: true, schema: {type: integer, minimum: 1}}
        - {$ref: '#/components/parameters/draftVersion'}
        - {name: size, in: query, description: Pixels of the longer side., schema: {type: integer, minimum: 16, maximum: 2048, default: 512}}
      responses:
        '200':
          description: The box as it would lie on the film.
          content: {image/png: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/preset:
    get:
      operationId: proposePreset
      summary: What a preset could keep of the draft
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/draftVersion'}
      responses:
        '200':
          description: The lines of its file, and in words what they do not give.
          content: {application/json: {schema: {type: object, properties: {lines: {type: array, items: {type: string}}, leftOut: {type: array, items: {type: string}}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/save-preset:
    post:
      operationId: savePreset
      summary: Write those lines to etc/presets; a name that is taken is refused
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/draftVersion'}
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {type: object, required: [name], properties: {name: {type: string}}}}}
      responses:
        '201':
          description: Saved. Jobs can use it within seconds.
          content: {application/json: {schema: {type: object, properties: {name: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/print:
    post:
      operationId: printComposition
      summary: Queue exactly that draft; a composition makes at most one job
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/draftVersion'}
        - {name: resend, in: query, description: 'Needed, with the role operator, where the composition has `resends`.', schema: {type: boolean}}
      responses:
        '200':
          description: The job, which may be held or failed. A repeat gives the same one.
          content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/compositions/{id}/discard:
    post:
      operationId: discardComposition
      summary: Delete it now; a job that was made of it stays
      parameters:
        - {$ref: '#/components/parameters/id'}
      responses:
        '200':
          description: Deleted.
          content: {application/json: {schema: {type: object, properties: {id: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/configuration:
    get:
      operationId: showConfiguration
      summary: What a job can ask for now, and what is amiss with the configuration
      responses:
        '200':
          description: Of the configuration in force.
          content: {application/json: {schema: {$ref: '#/components/schemas/Configuration'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers:
    get:
      operationId: listPrinters
      summary: Every printer, in the configuration's order
      description: An idle printer not heard from for 15 s is asked for its status, and has 1 s to answer in time for this call.
      responses:
        '200':
          description: The printers.
          content:
            application/json:
              schema:
                type: object
                required: [printers]
                properties:
                  printers: {type: array, items: {$ref: '#/components/schemas/Printer'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addPrinter
      summary: Ask a printer what it takes, and add its section to etc/printers.cfg
      description: Prints nothing, and may take a minute. If the printer cannot be asked, nothing is written. The printer is in force within 5 s.
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: Either `host`, `port` and `ae` for a film printer, or `ipp` for a paper printer.
              required: [name]
              properties:
                name: {type: string}
                host: {type: string}
                port: {type: integer}
                ae: {type: string}
                ipp: {type: string}
      responses:
        '201':
          description: The section that was written.
          content: {application/json: {schema: {type: object, properties: {name: {type: string}, section: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/calibrate:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: setCalibrate
      summary: Set the printer's `Calibrate` in etc/printers.cfg. It is in force within 5 s
      parameters: [{name: 'on', in: query, required: true, schema: {type: boolean}}]
      responses:
        '200':
          description: It is written.
          content: {application/json: {schema: {type: object, properties: {calibrates: {type: boolean}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}:
    parameters: [{$ref: '#/components/parameters/printer'}]
    get:
      operationId: showPrinter
      summary: One printer
      responses:
        '200': {$ref: '#/components/responses/Printer'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/pause:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: pausePrinter
      summary: Send nothing after the film in hand, also across restarts
      responses:
        '200': {$ref: '#/components/responses/Printer'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/resume:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: resumePrinter
      summary: End a pause or a suspension from pools, and try the waiting jobs at once
      responses:
        '200': {$ref: '#/components/responses/Printer'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/wedge:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: printWedge
      summary: Queue a step wedge
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [calibration, verification], default: calibration}}
        - {$ref: '#/components/parameters/key'}
        - name: options
          in: query
          description: 'As for `filmgate wedge`: steps, film-size, medium, min-density, max-density, configuration, illumination, ambient.'
          style: form
          explode: true
          schema: {type: object, additionalProperties: {type: string}}
      responses:
        '200':
          description: The key is known. This is the first wedge.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueuedWedge'}}}
        '201':
          description: Queued. Fill the densities into `readings`, and send it to /api/curves/printer or /api/curves/verify.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueuedWedge'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/wedges/{id}:
    parameters: [{$ref: '#/components/parameters/printer'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: downloadWedgeReadings
      summary: A wedge's readings file, with no densities yet
      responses:
        '200':
          description: The file.
          content: {text/plain: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/wedges/{id}/close:
    parameters: [{$ref: '#/components/parameters/printer'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: closeWedge
      summary: Take a wedge off the list of open ones, and cancel its job if that could still print
      responses:
        '200': {$ref: '#/components/responses/Calibrations'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/pattern:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: printPattern
      summary: Queue a test film
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [quality, uniform, grid, constancy], default: quality}}
        - {name: level, in: query, description: 'Of the uniform field: 0 (black) to 100.', schema: {type: integer, default: 50}}
        - {name: film-size, in: query, schema: {type: string}}
        - {name: medium, in: query, schema: {type: string}}
        - {$ref: '#/components/parameters/key'}
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '201': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/calibration:
    parameters: [{$ref: '#/components/parameters/printer'}]
    get:
      operationId: showCalibrations
      summary: A printer's open wedges, calibrations and verifications
      responses:
        '200': {$ref: '#/components/responses/Calibrations'}
        default: {$ref: '#/components/responses/Problem'}
  /api/printers/{name}/calibration/use:
    parameters: [{$ref: '#/components/parameters/printer'}]
    post:
      operationId: useCalibration
      summary: Put a kept calibration in force
      parameters:
        - {name: id, in: query, description: 'Without it, the one before the present one.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/Calibrations'}
        default: {$ref: '#/components/responses/Problem'}
  /api/curves/{type}:
    parameters: [{$ref: '#/components/parameters/type'}]
    post:
      operationId: submitCurve
      summary: Take measurements, and answer with their report
      parameters:
        - {name: name, in: query, required: true, description: 'The file name; for a printer with no wedge ID, PRINTER.ext.', schema: {type: string}}
        - {name: confirm, in: query, description: Accept readings that were refused with `needs-confirmation`., schema: {type: boolean}}
        - {name: sheet, in: query, description: 'Answers `needs-choice`, as do the next three. The sheet of a workbook.', schema: {type: string}}
        - {name: levels, in: query, description: 'The letter or heading of the column of levels.', schema: {type: string}}
        - {name: column, in: query, description: 'The letter or heading of the column of readings, or `average`.', schema: {type: string}}
        - {name: wedge, in: query, description: 'The ID of the wedge that was measured, or `none`.', schema: {type: string}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        '202':
          description: Kept, and the report is in the outbox.
          content:
            application/json:
              schema:
                type: object
                required: [type, name, report]
                properties: {type: {type: string}, name: {type: string}, report: {$ref: '#/components/schemas/Report'}}
        '422': {$ref: '#/components/responses/Problem', description: Refused. Nothing is kept.}
        default: {$ref: '#/components/responses/Problem'}
  /api/curves/{type}/check:
    parameters: [{$ref: '#/components/parameters/type'}]
    post:
      operationId: checkCurve
      summary: Read measurements that may be unfinished, and change nothing
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}}
        - {name: sheet, in: query, description: 'Answers `needs-choice`, as do the next three. The sheet of a workbook.', schema: {type: string}}
        - {name: levels, in: query, description: 'The letter or heading of the column of levels.', schema: {type: string}}
        - {name: column, in: query, description: 'The letter or heading of the column of readings, or `average`.', schema: {type: string}}
        - {name: wedge, in: query, description: 'The ID of the wedge that was measured, or `none`.', schema: {type: string}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        '200':
          description: What was understood, and the row that looks mistyped.
          content:
            application/json:
              schema:
                type: object
                required: [maxLevel, ambient, illumination, notes, rows, doubts]
                properties:
                  maxLevel: {type: integer}
                  ambient: {type: [number, 'null']}
                  illumination: {type: [number, 'null']}
                  notes:
                    type: object
                    properties: {measured: {type: string}, by: {type: string}, instrument: {type: string}, ambient: {type: string}, wedge: {type: string}}
                  rows: {type: array, items: {type: object, properties: {level: {type: integer}, value: {type: number}}}}
                  doubts: {type: array, items: {type: object, properties: {level: {type: integer}, message: {type: string}}}}
                  readAgain: {type: array, items: {type: integer}, description: The levels that a calibration would ask about.}
        default: {$ref: '#/components/responses/Problem'}
  /api/curves/printer/saved:
    parameters: [{name: printer, in: query, required: true, schema: {type: string}}]
    get:
      operationId: getSavedReadings
      summary: Whether the printer has kept readings of which a calibration can be made
      responses:
        '200':
          description: They are usable if `Calibrate` is on, and no calibration has been made of them.
          content:
            application/json:
              schema:
                type: object
                required: [usable, receivedAt]
                properties: {usable: {type: boolean}, receivedAt: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: useSavedReadings
      summary: Calibrate with the kept readings
      parameters:
        - {name: confirm, in: query, description: Accept readings that were refused with `needs-confirmation`., schema: {type: boolean}}
      responses:
        '202':
          description: The correction is in force.
          content:
            application/json:
              schema:
                type: object
                required: [type, name, report]
                properties: {type: {type: string}, name: {type: string}, report: {$ref: '#/components/schemas/Report'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/refused-readings:
    get:
      operationId: listRefusedReadings
      summary: The failed jobs that are dropped readings
      responses:
        '200':
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [refused]
                properties:
                  refused: {type: array, items: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/refused-readings/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: downloadRefusedReadings
      summary: The file as it was dropped
      responses:
        '200':
          description: The file.
          content: {application/octet-stream: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/reports:
    get:
      operationId: listReports
      summary: The curve reports in the outbox
      responses:
        '200':
          description: By type, then name.
          content:
            application/json:
              schema:
                type: object
                required: [reports]
                properties:
                  reports: {type: array, items: {$ref: '#/components/schemas/Report'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/reports/{type}/{file}:
    parameters:
      - {$ref: '#/components/parameters/type'}
      - {name: file, in: path, required: true, description: One of a report's `files`., schema: {type: string}}
    get:
      operationId: downloadReport
      summary: A report, or one of its exports
      responses:
        '200':
          description: The file.
          content: {text/html: {}, application/json: {}, text/plain: {}, text/csv: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc:
    get:
      operationId: listDevices
      summary: Every device, with its last results and what is due
      responses:
        '200':
          description: The configured printers first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  today: {type: string, description: In the gateway's time zone.}
                  user: {type: string, description: The caller's name in the record; empty if nobody is signed in.}
                  monitorPlaces: {type: array, items: {type: string}}
                  devices: {type: array, items: {$ref: '#/components/schemas/DeviceStatus'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}]
    get:
      operationId: showDeviceRecord
      summary: A device's record of one year
      parameters:
        - {$ref: '#/components/parameters/year'}
      responses:
        '200':
          description: Each list is oldest first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  today: {type: string, description: In the gateway's time zone.}
                  user: {type: string, description: The caller's name in the record; empty if nobody is signed in.}
                  status: {$ref: '#/components/schemas/DeviceStatus'}
                  places: {type: object, description: 'Where each test takes its readings, in their order.', properties: {constancy: {type: array, items: {type: string}}, uniformity: {type: array, items: {type: string}}}}
                  year: {type: integer}
                  years: {type: array, items: {type: integer}}
                  constancy: {type: array, items: {$ref: '#/components/schemas/QcResult'}}
                  uniformity: {type: array, items: {$ref: '#/components/schemas/QcResult'}}
                  reports: {type: array, items: {$ref: '#/components/schemas/KeptReport'}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/checks:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}]
    post:
      operationId: enterCheck
      summary: Enter a routine test. A monitor's first one starts its record
      parameters:
        - {name: test, in: query, required: true, description: 'constancy or uniformity.', schema: {type: string}}
        - {name: readings, in: query, required: true, description: 'In the order of `places`, joined by semicolons.', schema: {type: string}}
        - {name: day, in: query, description: 'As 2026-12-25. Default: today.', schema: {type: string}}
        - {name: note, in: query, description: 'Free text.', schema: {type: string}}
        - {name: new-levels, in: query, description: 'This film starts new operating levels. It needs a note.', schema: {type: boolean}}
        - {$ref: '#/components/parameters/by'}
      responses:
        '200':
          description: Kept. A repeat of the day's last entry gives that entry.
          content: {application/json: {schema: {$ref: '#/components/schemas/QcResult'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/checks/{id}/strike-out:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: strikeOutCheck
      summary: Mark an entry as a mistake
      parameters:
        - {name: reason, in: query, required: true, description: 'Why.', schema: {type: string}}
        - {$ref: '#/components/parameters/by'}
      responses:
        '200':
          description: The entry.
          content: {application/json: {schema: {$ref: '#/components/schemas/QcResult'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/retire:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}]
    post:
      operationId: retireDevice
      summary: Take a device that is no printer off the list of those in use
      parameters:
        - {name: undo, in: query, description: 'Put it back.', schema: {type: boolean}}
      responses:
        '200':
          description: The device.
          content: {application/json: {schema: {$ref: '#/components/schemas/DeviceStatus'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/reports/{id}/{file}:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}, {$ref: '#/components/parameters/id'}, {name: file, in: path, required: true, schema: {type: string, enum: [report.html, report.json, readings]}}]
    get:
      operationId: downloadKeptReport
      summary: A kept report, or its readings
      responses:
        '200':
          description: The file.
          content: {text/html: {}, application/json: {}, application/octet-stream: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/reports/{id}/sign-off:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: signOffReport
      summary: Sign a report off, once, with the caller's name and the time
      parameters:
        - {name: comment, in: query, description: 'Free text.', schema: {type: string}}
        - {$ref: '#/components/parameters/by'}
      responses:
        '200':
          description: The report.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeptReport'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/record.pdf:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}]
    get:
      operationId: downloadRecordPdf
      summary: A year's record as a document
      parameters:
        - {$ref: '#/components/parameters/year'}
      responses:
        '200':
          description: The file.
          content: {application/pdf: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/qc/{type}/{name}/record.csv:
    parameters: [{$ref: '#/components/parameters/deviceType'}, {$ref: '#/components/parameters/device'}]
    get:
      operationId: downloadRecordCsv
      summary: A year's record for a spreadsheet
      parameters:
        - {$ref: '#/components/parameters/year'}
      responses:
        '200':
          description: The file.
          content: {text/csv: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/openapi.yaml:
    get:
      operationId: describeApi
      summary: This file
      responses:
        '200':
          description: OpenAPI 3.1.
          content: {application/yaml: {}}
        default: {$ref: '#/components/responses/Problem'}
  /api/refused-readings/{id}/delete:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: deleteRefusedReadings
      summary: Delete refused readings
      responses:
        '200': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /api/me:
    get:
      operationId: showMe
      summary: Who the caller is, and what they may do
      responses:
        '200': {$ref: '#/components/responses/Me'}
        default: {$ref: '#/components/responses/Problem'}
  /api/me/active:
    post:
      operationId: keepSession
      summary: Keep a browser’s session from going idle
      responses:
        '200': {$ref: '#/components/responses/Me'}
        default: {$ref: '#/components/responses/Problem'}
  /api/me/password:
    post:
      operationId: changeOwnPassword
      summary: Change one’s own `password`, given the `current` one
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '200': {$ref: '#/components/responses/Me'}
        default: {$ref: '#/components/responses/Problem'}
  /api/users:
    get:
      operationId: listUsers
      summary: List the local users
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addUser
      summary: Add a user with a `name`, a `role` and, unless a proxy signs them in, a `password`
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '201': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /api/users/{name}/role:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: setUserRole
      summary: Set its `role`, and end its sessions
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /api/users/{name}/password:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: setPassword
      summary: Set its `password`, and end its sessions
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /api/users/{name}/remove:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: removeUser
      summary: Remove the user, and end its sessions
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /api/tokens:
    get:
      operationId: listTokens
      summary: List the local tokens
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addToken
      summary: Make a token with a `name` and a `role`
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '201':
          description: The token, which is shown only now.
          content: {application/json: {schema: {type: object, properties: {name: {type: string}, token: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/tokens/{name}/role:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: setTokenRole
      summary: Set its `role`, and end its sessions
      requestBody: {$ref: '#/components/requestBodies/Account'}
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /api/tokens/{name}/remove:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: removeToken
      summary: Remove the token, and end its sessions
      responses:
        '200': {$ref: '#/components/responses/Accounts'}
        default: {$ref: '#/components/responses/Problem'}
  /health:
    get:
      operationId: showHealth
      summary: Whether the gateway can take jobs
      description: Needs no token. Off loopback, through a proxy, or where `filmgate.http.token` is set, a caller without one gets only `status`.
      security: [{token: []}, {}]
      responses:
        '200': {$ref: '#/components/responses/Health', description: 'UP: every folder is watched and the disk takes writes, whatever the printers do.'}
        '503': {$ref: '#/components/responses/Health', description: DOWN.}
        default: {$ref: '#/components/responses/Problem'}
  /metrics:
    get:
      operationId: scrapeMetrics
      summary: Metrics named filmgate_…
      responses:
        '200':
          description: Prometheus text format 0.0.4.
          content: {text/plain: {}}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: 'From `filmgate tokens add`, the file `data/admin.token`, or the setting `filmgate.http.token`.'}
  parameters:
    deviceType: {name: type, in: path, required: true, schema: {type: string, enum: [printer, monitor, camera, scanner]}}
    device: {name: name, in: path, required: true, description: In any case. Write a slash as %2F., schema: {type: string}}
    year: {name: year, in: query, description: 'Default: this one.', schema: {type: integer}}
    by: {name: by, in: query, description: 'Your name. It is needed where nobody signs in, and refused elsewhere.', schema: {type: string}}
    ifSheets: {name: ifSheets, in: query, description: 'The `sheets` of the plan that was shown. With any other number the answer is `job-changed`. A retry approves this many.', schema: {type: integer, minimum: 1}}
    from: {name: from, in: query, description: 'The first day or month, such as 2026-12-25 or 2026-12, in the gateway''s time zone.', schema: {type: string}}
    zone: {name: zone, in: query, description: 'The time zone of the days, such as Europe/Vienna. Of several, joined by commas, the first that is known counts. Default: the gateway''s.', schema: {type: string}}
    to: {name: to, in: query, description: The last day or month., schema: {type: string}}
    ifState: {name: ifState, in: query, description: 'The `state` that the caller saw. If it has changed, the answer is 409 with `job-changed`.', schema: {type: string}}
    ifFinishedAt: {name: ifFinishedAt, in: query, description: 'Likewise `finishedAt`, which tells one hold from the next.', schema: {type: string}}
    key: {name: Idempotency-Key, in: header, description: 'The same key with the same printer, options and content gives the first job again, with status 200, also after a restart, for as long as that job is kept.', schema: {type: string, maxLength: 255}}
    version: {name: version, in: query, required: true, description: The preview's `version`., schema: {type: integer}}
    draftVersion: {name: version, in: query, required: true, description: 'The draft''s `version`. With any other the answer is 409 with `preview-changed`.', schema: {type: integer}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    printer: {name: name, in: path, required: true, description: In any case., schema: {type: string}}
    type: {name: type, in: path, required: true, schema: {type: string, enum: [printer, verify, monitor, camera, scanner]}}
  requestBodies:
    File:
      required: true
      description: >-
        The file itself; its kind is told from its content. Or a form, whose other fields are parameters, and whose files
        count as one ZIP if there are several.
      content: {application/octet-stream: {}, multipart/form-data: {}}
    Account:
      required: true
      description: Those of these fields that the summary names. Several roles are joined by commas.
      content:
        application/x-www-form-urlencoded:
          schema: {type: object, properties: {name: {type: string}, role: {type: string}, password: {type: string}, current: {type: string}}}
  responses:
    Me:
      description: The caller.
      content: {application/json: {schema: {$ref: '#/components/schemas/Me'}}}
    Accounts:
      description: All users, or all tokens.
      content: {application/json: {schema: {$ref: '#/components/schemas/Accounts'}}}
    Job:
      description: The job as it now stands.
      content: {application/json: {schema: {$ref: '#/components/schemas/Job'}}}
    Printer:
      description: The printer as it now stands.
      content: {application/json: {schema: {$ref: '#/components/schemas/Printer'}}}
    Health:
      description: The gateway's health.
      content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}
    Calibrations:
      description: The printer's calibrations as they now stand.
      content: {application/json: {schema: {$ref: '#/components/schemas/Calibrations'}}}
    WrongState:
      description: The action does not fit the job's state, the job is being sent right now or has changed, or it cannot be moved.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Problem:
      description: The request was not carried out.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Me:
      type: object
      required: [name, roles, permissions, pages]
      properties:
        name: {type: string, description: Empty if sign-in is off.}
        roles: {type: array, items: {$ref: '#/components/schemas/Role'}}
        permissions: {type: array, items: {type: string}}
        proof: {type: string, enum: [none, password, directory, token, link, proxy]}
        signOutUrl: {type: string, description: 'The page of the proxy that signed the user in, if the site has named one.'}
        pages: {type: array, items: {type: object, properties: {path: {type: string}, label: {type: string}}}}
    Compositions:
      type: object
      properties:
        compositions:
          type: array
          items: {type: object, properties: {id: {type: string}, name: {type: string}, patientName: {type: string}, sheets: {type: integer}}}
    Composition:
      type: object
      required: [id, name, resends, series, windows, warnings, draft, state]
      properties:
        id: {type: string}
        name: {type: string}
        job: {$ref: '#/components/schemas/Job', description: The job that it was opened on. An upload has none.}
        resends: {type: boolean, description: 'Printing replaces that job, though films of it may exist.'}
        series: {type: array, items: {$ref: '#/components/schemas/ComposerSeries'}}
        windows:
          type: array
          items: {type: object, properties: {name: {type: string}, window: {$ref: '#/components/schemas/Window'}, modality: {type: string}}}
        warnings: {type: array, items: {type: string}}
        draft: {$ref: '#/components/schemas/Draft'}
        state: {$ref: '#/components/schemas/DraftState'}
        printed: {$ref: '#/components/schemas/Job', description: 'Its job, once it has been printed.'}
    ComposerSeries:
      type: object
      properties:
        owner: {type: integer, description: Series may share a film only if this is the same.}
        patientName: {type: string}
        patientId: {type: string}
        studyDate: {type: string}
        modality: {type: string}
        number: {type: string}
        description: {type: string}
        keepsOwnWindow: {type: boolean, description: 'A localizer, a screenshot or a document.'}
        images:
          type: array
          description: Numbered from 1 through the whole study.
          items: {type: object, properties: {number: {type: integer}, columns: {type: integer}, rows: {type: integer}}}
    Draft:
      type: object
      required: [printer, preset, copies, films]
      properties:
        printer: {type: string}
        preset: {type: string, description: 'Empty for none. It gives the captions, the film size and the medium.'}
        copies: {type: integer}
        films:
          type: array
          items:
            type: object
            required: [columns, rows, orientation, boxes]
            properties:
              columns: {type: integer}
              rows: {type: integer}
              orientation: {type: string, enum: [PORTRAIT, LANDSCAPE]}
              boxes: {type: array, items: {$ref: '#/components/schemas/DraftBox'}}
    DraftBox:
      type: object
      required: [position, image, slab, window, inverted, area, turn, tile, lines]
      properties:
        position: {type: integer, description: 'From 1, row by row, and rising within a film.'}
        image: {type: integer, description: 'Its number in the study; of a slab, the middle one.'}
        slab: {type: [object, 'null'], properties: {method: {type: string, enum: [MEAN, MAX, MIN]}, images: {type: array, items: {type: integer}}}}
        window: {$ref: '#/components/schemas/Window'}
        inverted: {type: boolean}
        area:
          type: [object, 'null']
          description: The pixels that are shown, before the turn. `wholeBody` counts only for an area that the gateway gave.
          properties: {left: {type: integer}, top: {type: integer}, columns: {type: integer}, rows: {type: integer}, wholeBody: {type: boolean}}
        turn: {type: object, description: 'Clockwise, then mirrored left to right.', properties: {quarterTurns: {type: integer}, flipped: {type: boolean}}}
        tile:
          type: [object, 'null']
          description: A part of a true-size image. Send it back as it came.
          properties:
            number: {type: integer}
            count: {type: integer}
            left: {type: integer}
            top: {type: integer}
            columns: {type: integer}
            rows: {type: integer}
            seamColumns: {type: array, items: {type: integer}}
            seamRows: {type: array, items: {type: integer}}
        lines: {type: boolean, description: It shows a numbered line for each printed slice that crosses it.}
    DraftState:
      type: object
      required: [version, sheets, maxSheets, hold, layouts, film]
      properties:
        version: {type: integer}
        sheets: {type: integer}
        maxSheets: {type: integer, description: With more the job waits for approval. 0 for no limit.}
        hold: {type: string, description: Any other reason for which it would wait.}
        layouts: {type: array, description: 'The printer''s, each as columns and rows.', items: {type: array, items: {type: integer}}}
        film: {type: object, description: 'Upright, in millimetres.', properties: {width: {type: number}, height: {type: number}}}
    Window:
      type: [object, 'null']
      description: Null for the image's own.
      properties: {center: {type: number}, width: {type: number}, function: {type: string, enum: [LINEAR, LINEAR_EXACT, SIGMOID]}}
    Role: {type: string, enum: [sender, desk, operator, physicist, admin]}
    Accounts:
      type: object
      required: [accounts]
      properties:
        accounts:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              roles: {type: array, items: {$ref: '#/components/schemas/Role'}}
              changedAt: {type: string}
    QueuedWedge:
      type: object
      required: [job, readingsName, readings]
      properties:
        job: {$ref: '#/components/schemas/Job'}
        id: {type: string}
        readingsName: {type: string}
        readings: {type: string}
    Problem:
      type: object
      required: [code, message, cause, remedy]
      properties:
        code: {type: string, description: A stable word.}
        message: {type: string, description: The cause and the remedy.}
        cause: {type: string, description: What went wrong.}
        remedy: {type: string, description: What to do about it. It may be empty.}
        question:
          type: object
          description: With `needs-choice`. Send the readings again, with one of the values as that parameter.
          properties:
            parameter: {type: string}
            choices: {type: array, items: {type: object, properties: {value: {type: string}, label: {type: string}}}}
    Jobs:
      type: object
      required: [jobs, next, hidden, counts, subtotals]
      properties:
        jobs: {type: array, items: {$ref: '#/components/schemas/Job'}}
        next: {type: string, description: The `before` of the next page; empty on the last.}
        hidden: {type: integer, description: 'How many jobs have the words of `q`, and are left out by the other parameters.'}
        counts:
          type: object
          description: Of all jobs, whatever was asked for.
          required: [queued, done, failed, held, awaiting-release]
          properties: {queued: {type: integer}, done: {type: integer}, failed: {type: integer}, held: {type: integer}, awaiting-release: {type: integer}}
        subtotals:
          type: object
          description: How many of the failed were cancelled or have expired, and how many of the held have had nothing sent.
          required: [cancelled, expired, awaitingApproval, overdue]
          properties:
            cancelled: {type: integer}
            expired: {type: integer}
            awaitingApproval: {type: integer}
            overdue:
              type: object
              description: Those that ended longer ago than `filmgate.keep`, which is before the time `before`.
              required: [failed, held, before]
              properties: {failed: {type: integer}, held: {type: integer}, before: {type: string}}
    Job:
      type: object
      description: The same as a receipt.json.
      required: [format, id, state, printer, source, code, reason, cause, remedy, warnings, films, filmsAccepted, attempts, calibration, key, receivedAt, finishedAt,
        patientName, patientId, accession, modality, preset, sender, copies, sheets, filmSize, medium, owner, filmsConfirmed, filmsMarked, filmsInDoubt]
      properties:
        format: {type: integer}
        id: {type: string}
        state: {type: string, enum: [queued, done, failed, held, awaiting-release]}
        printer: {type: string}
        source: {type: string, description: The name that was dropped or uploaded.}
        code: {type: string, description: A stable word for the reason.}
        reason: {type: string, description: 'What went wrong or is awaited, and what to do.'}
        cause: {type: string, description: The reason without its remedy. In an older receipt it is the whole reason.}
        remedy: {type: string, description: What to do. It may be empty.}
        warnings: {type: array, items: {type: string}}
        films: {type: integer}
        filmsAccepted: {type: integer}
        attempts: {type: integer}
        calibration: {type: string, description: The ID of the correction used.}
        key: {type: string, description: The idempotency key.}
        receivedAt: {type: string}
        finishedAt: {type: string}
        archive:
          type: object
          description: How far the films have been stored in a PACS. It goes on changing after the job is done.
          required: [pacs, state, reason, films]
          properties:
            pacs: {type: string}
            state: {type: string, enum: ['', waiting, done, partial, skipped]}
            reason: {type: string, description: 'What it waits for, or why some films are left out.'}
            films: {type: array, items: {type: integer}, description: The numbers of those that the PACS has.}
        patientName: {type: string, description: 'As DICOM writes it. Several are joined by "; ", here and below.'}
        patientId: {type: string}
        issuer: {type: string, description: The issuer of the patient's ID.}
        birthDate: {type: string, description: 'As DICOM writes it, such as 19701231.'}
        kind: {type: string, description: 'What the input was, such as pdf, zip or stored-print.'}
        identity:
          type: object
          description: How the patient was found.
          required: [source, user, at, note, words]
          properties:
            source: {type: string, enum: ['', image, order, option, rule, film, person]}
            user: {type: string, description: The person who decided.}
            at: {type: string, description: 'When the films were read, or the person decided.'}
            note: {type: string, description: Why reading the films gave no patient.}
            words: {type: string, description: 'What was read from the films, and perhaps misread.'}
        releasedBy: {type: string, description: The user or token that released the job.}
        releasedAt: {type: string}
        accession: {type: string}
        modality: {type: string}
        preset: {type: string}
        sender: {type: string, description: The calling AE title of a job that came over DICOM.}
        submitter: {type: string, description: 'The user, token, AE title, folder or route that brought the job in.'}
        submittedVia: {type: string, description: 'How it came, such as http, shell, dicom, folder or route.'}
        testFilm: {type: boolean, description: It is a wedge or a test pattern.}
        copies: {type: integer}
        sheets: {type: integer, description: 'The films that were accepted, times the copies.'}
        filmSize: {type: string}
        medium: {type: string}
        owner: {type: string}
        filmsConfirmed: {type: array, items: {type: integer}, description: The numbers of the films that the printer said had come out.}
        filmsMarked: {type: array, items: {type: integer}, description: Those that an operator marked as printed.}
        filmsInDoubt: {type: array, items: {type: integer}, description: Those that may or may not exist.}
        order: {type: object, additionalProperties: {type: string}, description: 'For an order, what its sender said of it, as the headers that rules saw.'}
    Film:
      type: object
      required: [number, images, patients]
      properties:
        number: {type: integer}
        patientNumber: {type: integer, description: 'From 1. Films with the same number are one patient''s, and make one PDF.'}
        images: {type: integer}
        patients:
          type: array
          items: {type: object, required: [patientName, patientId], properties: {patientName: {type: string}, patientId: {type: string}}}
    Upload:
      type: object
      required: [id, name]
      properties: {id: {type: string}, name: {type: string}}
    Preview:
      type: object
      required: [version, printer, films, copies, sheets, needsApproval, filmSize, medium, warnings]
      properties:
        version: {type: integer}
        printer: {type: string, description: 'Of a pool, the one that would get it now.'}
        films: {type: array, items: {$ref: '#/components/schemas/Film'}}
        copies: {type: integer}
        sheets: {type: integer, description: Films times copies.}
        needsApproval: {type: boolean, description: It would be held as `needs-approval`.}
        filmSize: {type: string}
        medium: {type: string}
        warnings: {type: array, items: {type: string}}
    Plan:
      type: object
      required: [printer, films, copies, sheets, needsApproval, filmSize, medium, warnings]
      properties:
        printer: {type: string}
        films: {type: array, items: {$ref: '#/components/schemas/Film'}}
        copies: {type: integer}
        sheets: {type: integer, description: Films times copies.}
        needsApproval: {type: boolean, description: 'It has more sheets than were approved, or than print without approval.'}
        filmSize: {type: string}
        medium: {type: string}
        warnings: {type: array, items: {type: string}}
    PrintedUpload:
      type: object
      required: [job, asPreviewed]
      properties:
        job: {$ref: '#/components/schemas/Job'}
        asPreviewed: {type: boolean, description: 'False if the rules, run for real, or an edit of a preset gave it another plan.'}
    Configuration:
      type: object
      required: [printers, presets, pacs, windows, options, maxUploadBytes, problems, removedPrinters]
      properties:
        printers: {type: array, items: {type: string}}
        presets:
          type: array
          items: {type: object, required: [name, printers], properties: {name: {type: string}, printers: {type: array, items: {type: string}}}}
        pacs: {type: array, items: {type: string}, description: The first is the default.}
        windows: {type: array, items: {type: string}, description: The names that `window` takes.}
        options:
          type: array
          description: Every print option.
          items: {type: object, required: [keyword, label, help], properties: {keyword: {type: string}, label: {type: string}, help: {type: string}}}
        maxUploadBytes: {type: integer}
        problems: {type: array, items: {type: string}, description: 'The edits that are not in force, and why.'}
        removedPrinters:
          type: array
          description: Printers that have left the configuration, and still have jobs waiting.
          items: {type: object, required: [name, queued], properties: {name: {type: string}, queued: {type: integer}}}
    Inputs:
      type: object
      required: [inputs, total]
      properties:
        format: {type: integer}
        inputs: {type: array, items: {$ref: '#/components/schemas/Input'}}
        total: {type: integer}
    Input:
      type: object
      required: [id, place, name, reason, cause, remedy, since, removable, composed, images]
      properties:
        id: {type: string}
        place: {type: string, description: 'The printer, preset or folder that it is for.'}
        name: {type: string}
        reason: {type: string, description: '`cause` and `remedy` as one text.'}
        cause: {type: string, description: Why it waits.}
        remedy: {type: string, description: What to do about it; empty if there is nothing to do.}
        since: {type: string}
        removable: {type: boolean, description: False once it is being made into a job.}
        composed: {type: integer, description: How many of its `images` have been composed.}
        images: {type: integer, description: 'How many it has to compose. 0 while it waits, and until the first is done.'}
    Progress:
      type: object
      required: [composed, images]
      properties:
        composed: {type: integer}
        images: {type: integer, description: '0 until the first image is done, and while nothing is being composed.'}
    QueueMove:
      type: object
      required: [moved, refusals]
      properties:
        moved: {type: integer}
        refusals: {type: array, items: {type: string}, description: Why each of the other jobs stays.}
    Studies:
      type: object
      required: [pacs, studies, more]
      properties:
        pacs: {type: string}
        more: {type: boolean, description: 'The PACS has further matches, which may be newer than these.'}
        studies:
          type: array
          items:
            type: object
            description: Names, dates and times are as DICOM writes them, and empty if the PACS does not say.
            required: [uid, accession, patientId, issuer, patientName, birthDate, date, time, description, modalities]
            properties:
              uid: {type: string}
              accession: {type: string}
              patientId: {type: string}
              issuer: {type: string}
              patientName: {type: string}
              birthDate: {type: string}
              date: {type: string}
              time: {type: string}
              description: {type: string}
              modalities: {type: array, items: {type: string}}
              instances: {type: [integer, 'null']}
    SeriesList:
      type: object
      required: [pacs, series]
      properties:
        pacs: {type: string}
        series:
          type: array
          items:
            type: object
            required: [uid, modality, description, instances]
            properties:
              uid: {type: string}
              number: {type: [integer, 'null']}
              modality: {type: string}
              description: {type: string}
              instances: {type: integer}
    AuditPage:
      type: object
      required: [lines, next]
      properties:
        next: {type: string, description: The `before` of the next page; empty on the last.}
        lines:
          type: array
          items:
            type: object
            required: [format, number, at, user, actor, action, subject, outcome, code, printer, detail, patients]
            properties:
              format: {type: integer}
              number: {type: integer, description: 0 in format 1.}
              at: {type: string}
              user: {type: string}
              actor: {type: string, description: 'The way and the address, as in `http 10.1.2.3`.'}
              action: {type: string}
              subject: {type: string}
              outcome: {type: string, description: '`ok` or `refused`; empty in format 1.'}
              code: {type: string}
              printer: {type: string}
              detail: {type: string}
              patients: {type: array, items: {type: string}, description: Keyed hashes of their IDs.}
    AuditVerdict:
      type: object
      required: [lines, lastNumber, lastMac, faults]
      properties:
        lines: {type: integer}
        lastNumber: {type: integer}
        lastMac: {type: string}
        faults: {type: array, items: {type: string}}
    Usage:
      type: object
      required: [rows, sheets, savedRows, savedSheets]
      properties:
        sheets: {type: integer}
        savedSheets: {type: integer, description: 'Those of jobs that awaited release, and expired.'}
        savedRows: {$ref: '#/components/schemas/UsageRows'}
        rows: {$ref: '#/components/schemas/UsageRows'}
    Patients:
      type: object
      required: [patients, others, exact, more]
      properties:
        patients:
          type: array
          items:
            type: object
            required: [patientName, patientId, issuer, birthDate, jobs]
            properties:
              patientName: {type: string}
              patientId: {type: string}
              issuer: {type: string}
              birthDate: {type: string}
              jobs: {type: array, items: {$ref: '#/components/schemas/Job'}}
        others: {type: array, items: {$ref: '#/components/schemas/Job'}, description: 'Matching jobs that await release, and have several patients or none.'}
        exact: {type: boolean, description: The text is an ID or an accession number of these.}
        more: {type: boolean, description: 'Further jobs match, so further patients may.'}
    UsageRows:
      type: array
      items:
        type: object
        required: [period, printer, filmSize, medium, owner, sender, sheets]
        properties: {period: {type: string}, printer: {type: string}, filmSize: {type: string}, medium: {type: string},
          owner: {type: string}, sender: {type: string}, sheets: {type: integer}}
    PrinterState: {type: string, enum: [ready, not-ready, unreachable, unknown]}
    Printer:
      type: object
      required: [name, description, address, state, reachable, status, warnings, heardAt, paused, suspended, queued, printing, lastError, calibrates, calibration]
      properties:
        name: {type: string}
        description: {type: string}
        address: {type: string, description: 'AETITLE@host:port'}
        state: {$ref: '#/components/schemas/PrinterState'}
        reachable: {type: [boolean, 'null'], description: Null until it has been tried.}
        status: {type: string, description: 'Printer Status and Status Info, or how it answered the last job.'}
        warnings: {type: array, items: {type: string}, description: 'Its status is WARNING, it is suspended, or it has refused a job and printed none since.'}
        heardAt: {type: string, description: 'When state and status were learnt.'}
        paused: {type: boolean}
        suspended: {type: boolean, description: 'Its pools pass it over, since it did not confirm a film. Resuming it ends that.'}
        queued: {type: integer, description: 'Jobs waiting, with the one in hand.'}
        printing: {type: boolean}
        lastError:
          type: [object, 'null']
          description: Since the gateway started; it stays after the printer has recovered.
          required: [at, code, reason, cause, remedy]
          properties:
            at: {type: string}
            code: {type: string}
            reason: {type: string, description: The cause and the remedy as one text.}
            cause: {type: string}
            remedy: {type: string, description: Empty if there is none.}
        calibrates: {type: boolean, description: The printer's key Calibrate.}
        calibration:
          type: [object, 'null']
          required: [id, createdAt, ageDays, overdue, verdict]
          properties:
            id: {type: string}
            createdAt: {type: string, description: When its readings were accepted.}
            ageDays: {type: integer}
            overdue: {type: boolean, description: Older than `filmgate.calibration.max-age`.}
            verdict:
              type: string
              enum: [pass, fail, unverified, unreadable]
              description: Of its latest verification. With `unreadable`, the other fields mean nothing.
    Calibrations:
      type: object
      required: [printer, calibrates, damage, wedges, calibrations, verifications]
      properties:
        printer: {type: string}
        calibrates: {type: boolean, description: The printer's key Calibrate.}
        damage: {type: string, description: Why the calibration in force or a kept report cannot be read; else empty.}
        wedges:
          type: array
          description: The newest 50 whose readings have not come.
          items:
            type: object
            properties:
              id: {type: string}
              kind: {type: string, enum: [calibration, verification]}
              issuedAt: {type: string}
              printedWith: {type: string, description: The calibration that a verification wedge was sent through.}
              job: {type: string, enum: [queued, done, failed, held, cancelled, ''], description: What became of its job; empty if that is no longer kept.}
              superseded: {type: boolean, description: It verifies a calibration that is not in use.}
              readingsName: {type: string}
              readings: {type: string}
        calibrations:
          type: array
          description: Newest first.
          items:
            type: object
            properties:
              id: {type: string}
              inForce: {type: boolean}
              createdAt: {type: string}
              overdue: {type: boolean}
              verdict: {type: string, enum: [pass, fail, unverified]}
              conditions: {type: string}
        verifications:
          type: array
          description: Oldest first.
          items:
            type: object
            properties: {receivedAt: {type: string}, calibration: {type: string}, verdict: {type: string}, worstDeviation: {type: number}}
        reports: {type: array, description: Newest first., items: {$ref: '#/components/schemas/KeptReport'}}
        user: {type: string, description: The name under which the caller would sign off; empty if nobody is signed in.}
    KeptReport:
      type: object
      properties:
        id: {type: string, description: 'Empty for a measurement of an earlier release, whose report was not kept.'}
        kind: {type: string, enum: [printer, verify, monitor, camera, scanner]}
        title: {type: string}
        receivedAt: {type: string}
        measured: {type: string}
        by: {type: string}
        verdict: {type: string, enum: [pass, fail, inconclusive]}
        worstDeviation: {type: number, description: 'A density, or a fraction of contrast.'}
        summary: {type: string}
        calibration: {type: string, description: The one that a verification went through; else empty.}
        superseded: {type: boolean, description: That calibration is not in use.}
        signOff: {type: [object, 'null'], properties: {by: {type: string}, at: {type: string}, comment: {type: string}}}
    DeviceStatus:
      type: object
      properties:
        type: {type: string}
        name: {type: string}
        retired: {type: boolean}
        damage: {type: string, description: Why its record cannot be read; else empty.}
        unsigned: {type: boolean, description: The report behind its conformance has no sign-off.}
        checks:
          type: array
          items:
            type: object
            properties:
              test: {type: string, enum: [constancy, uniformity, conformance]}
              verdict: {type: string, description: Of the last result; empty if there is none.}
              day: {type: string}
              summary: {type: string}
              dueOn: {type: string, description: 'Empty if it has never been done, or is not repeated.'}
              due: {type: boolean}
    QcResult:
      type: object
      properties:
        verdict: {type: string, enum: [baseline, pass, drift, fail, struck-out]}
        summary: {type: string}
        findings: {type: array, items: {type: string}}
        figures:
          type: array
          items:
            type: object
            properties:
              name: {type: string, enum: [base-fog, mid-density, density-difference, max-density, uniformity]}
              label: {type: string}
              value: {type: number}
              level: {type: [number, 'null'], description: The operating level.}
              low: {type: [number, 'null']}
              high: {type: [number, 'null']}
              verdict: {type: string}
        entry:
          type: object
          properties:
            id: {type: string}
            test: {type: string, enum: [constancy, uniformity]}
            day: {type: string}
            enteredAt: {type: string}
            by: {type: string}
            readings: {type: array, items: {type: number}}
            limits:
              type: object
              description: Those in force when it was entered.
              properties: {base-fog: {type: number}, mid-density: {type: number}, density-difference: {type: number}, max-density: {type: number}, drift-percent: {type: number}, uniformity: {type: number}}
            newLevels: {type: boolean}
            note: {type: string}
            struckOut: {type: [object, 'null'], properties: {by: {type: string}, at: {type: string}, reason: {type: string}}}
    Report:
      type: [object, 'null']
      required: [type, name, verdict, writtenAt, measured, calibration, warnings, files]
      properties:
        type: {type: string}
        name: {type: string, description: What its files are called.}
        device: {type: string, description: 'The device''s name, which may hold a slash.'}
        verdict: {type: string, description: 'pass, fail or inconclusive; superseded for the verification of a calibration that is no longer in force.'}
        writtenAt: {type: string, description: When its readings came. Regeneration does not change it.}
        measured: {type: string, description: 'The readings'' comment `# measured:`.'}
        calibration: {type: string, description: The one that a verification went through; else empty.}
        warnings: {type: array, items: {type: string}}
        files: {type: array, items: {type: string}}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [UP, DOWN]}
        problems: {type: array, items: {type: string}}
        guarded: {type: boolean, description: False only with `filmgate.http.open`.}
        printers:
          type: array
          items:
            type: object
            required: [name, state, paused, queued]
            properties:
              name: {type: string}
              state: {$ref: '#/components/schemas/PrinterState'}
              paused: {type: boolean}
              queued: {type: integer}
