; planner bench generate tram --size 2 --seed 1
(define (problem tram-2-1)
  (:domain tram)
  (:objects
    stop1 stop2 - stop)
  (:init
    (= (marker stop1) 4)
    (= (marker stop2) 17)
    (= (terminus) 17)
    (= (top-speed) 3)
    (= (position) 0)
    (= (speed) 0))
  (:goal (and
    (served stop1)
    (served stop2))))
