; planner bench generate tram --size 5 --seed 1
(define (problem tram-5-1)
  (:domain tram)
  (:objects
    stop1 stop2 stop3 stop4 stop5 - stop)
  (:init
    (= (marker stop1) 15)
    (= (marker stop2) 27)
    (= (marker stop3) 42)
    (= (marker stop4) 48)
    (= (marker stop5) 55)
    (= (terminus) 55)
    (= (top-speed) 4)
    (= (position) 0)
    (= (speed) 0))
  (:goal (and
    (served stop1)
    (served stop2)
    (served stop3)
    (served stop4)
    (served stop5))))
