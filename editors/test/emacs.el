;;; emacs.el --- Opens each wrong program, and takes the fix  -*- lexical-binding: t -*-
;; CASES holds lines of the form FILE|VARIABLE|CODE.

(defun await (what condition)
  (let ((deadline (+ (float-time) 120)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05))))

(defun errors ()
  (flymake-start)
  (seq-filter (lambda (found) (eq (flymake-diagnostic-type found) 'eglot-error))
              (flymake-diagnostics)))

(dolist (case (split-string (getenv "CASES") "\n" t))
  (let ((file (car (split-string case "|"))))
    (find-file file)
    (if (eq major-mode 'rcu-mode) (run-hooks 'post-command-hook) (vcgen))
    (await "the server" #'eglot-managed-p)
    (await "the error" #'errors)
    (let ((place (flymake-diagnostic-beg (car (errors))))
          (last-nonmenu-event ?\r)
          (completing-read-function (lambda (_ choices &rest _) (car (all-completions "" choices)))))
      (goto-char place)
      (call-interactively #'eglot-code-actions))
    ;; With no terminal, Emacs is never idle, which is when Eglot sends changes.
    (eglot--signal-textDocument/didChange)
    (await "the fix" (lambda () (not (errors))))
    (set-buffer-modified-p nil)
    (eglot-shutdown (eglot-current-server) nil 30)
    (princ (format "ok: Emacs on %s\n" (file-name-nondirectory file)))))
