;;; vcgen.el --- Start vcgen through Eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; Opening an .rcu file starts the server.  Eglot runs one server for a buffer, so in C,
;; where that is often clangd, vcgen waits for M-x vcgen.

;;; Code:

(require 'eglot)

(defvar vcgen-command '("vcgen" "--lsp")
  "The server's program and options.")

(define-derived-mode rcu-mode prog-mode "RCU"
  "Major mode for the .rcu files that vcgen verifies."
  (setq-local comment-start "// ")
  (modify-syntax-entry ?/ ". 124b")
  (modify-syntax-entry ?* ". 23")
  (modify-syntax-entry ?\n "> b")
  (setq font-lock-defaults '(nil)))

(add-to-list 'auto-mode-alist '("\\.rcu\\'" . rcu-mode))
(add-to-list 'eglot-server-programs (cons 'rcu-mode (lambda (&rest _) vcgen-command)))
(add-hook 'rcu-mode-hook #'eglot-ensure)

(defun vcgen ()
  "Make vcgen the language server of this buffer's project and mode."
  (interactive)
  (when (eglot-current-server)
    (eglot-shutdown (eglot-current-server)))
  (let ((eglot-server-programs (list (cons major-mode vcgen-command))))
    (call-interactively #'eglot)))

(provide 'vcgen)
;;; vcgen.el ends here
