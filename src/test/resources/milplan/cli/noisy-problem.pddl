(define (problem p) (:domain d) (:objects c - small) (:init (link a b) (has b) (link b b) (link c a) (link c b) (link c c) (= (x) 2) (= (y) 0) (= (size a) 2) (= (size b) 1e12) (= (load c) 1) (= (size c) 2))
(:goal (and (done) (has a) (<= (x) -1)))
(:metric minimize (+ (* 2 (total-cost)) (* (total-time) 1) 1e9)))
